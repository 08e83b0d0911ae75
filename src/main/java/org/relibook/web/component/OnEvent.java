package org.relibook.web.component;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * This annotation declares an event of a {@link Widget}'s element, on the method that handles it. The method's one
 * parameter, if it has one, is the payload. There is no other way to declare an event, so none can lack a listener.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface OnEvent {
    /** The name under which the element emits the event. */
    String value();
}
