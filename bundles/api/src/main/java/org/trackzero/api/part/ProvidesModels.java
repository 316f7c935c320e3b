package org.trackzero.api.part;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.osgi.service.component.annotations.ComponentPropertyType;

/**
 * Publishes the names of a {@link ModelProvider} component's models as service properties, one for each kind. Another
 * component can then require a model with a target filter such as {@code (trackzero.chip=wd1770)}.
 */
@ComponentPropertyType
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface ProvidesModels {
    /** Declarative Services puts it before the name of each property. */
    String PREFIX_ = "trackzero.";

    /** The names of the chips. */
    String[] chip() default {};

    /** The names of the drives. */
    String[] drive() default {};

    /** The names of the boards. */
    String[] adapter() default {};

    /** The names of the image formats. */
    String[] format() default {};

    /** The names of the hosts. */
    String[] host() default {};

    /** The names of the built-in machines. */
    String[] machine() default {};
}
