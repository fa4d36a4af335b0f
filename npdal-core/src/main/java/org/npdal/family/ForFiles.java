package org.npdal.family;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a key of a family that is also a read option. Beside a file the other keys, the generator's, are refused. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface ForFiles {
    /** Returns whether the key means nothing to the generator, and so is refused in a spec. */
    boolean only() default false;
}
