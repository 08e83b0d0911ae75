package org.relibook.web.server;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.template.internal.DeprecatedPolymerPublishedEventHandler;
import elemental.json.JsonObject;
import elemental.json.JsonValue;
import java.lang.reflect.Type;

/**
 * This class tells Flow that no call from a page comes from a Polymer template. Flow finds it at the start. With no such
 * class, it would search every jar for one, for each argument of each call.
 */
@SuppressWarnings("deprecation")
public final class NoPolymerTemplates implements DeprecatedPolymerPublishedEventHandler {
    private static final long serialVersionUID = 1;

    @Override
    public boolean isTemplateModelValue(Component instance, JsonValue argument, Class<?> convertedType) {
        return false;
    }

    @Override
    public Object getTemplateItem(Component template, JsonObject argument, Type convertedType) {
        throw new IllegalStateException("Relibook has no Polymer templates");
    }
}
