package org.npdal.method;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Describes a component of a method's or a family's record. The component is a {@code double}, {@code int}, {@code
 * long}, {@code boolean}, an enum, or an {@code OptionalDouble}, which is written {@code auto} when empty.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Parameter {
    /** Returns what the parameter does, in a few words. */
    String value();

    /** Returns the interval of a number, such as {@code "[0,1)"} or {@code "(0,inf)"}. */
    String range() default "(-inf,inf)";
}
