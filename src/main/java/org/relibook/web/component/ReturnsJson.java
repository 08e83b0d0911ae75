package org.relibook.web.component;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * This annotation says which record is in the JSON text that a {@code @ClientCallable} method returns. Flow cannot return
 * the record itself.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface ReturnsJson {
    Class<? extends Record> value();
}
