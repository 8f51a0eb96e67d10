package dev.catbell.occ.converters;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Adds a populator bean to the named converters, which {@link ConverterRegistrar} makes. Populators run by their
 * {@code @Order}, those without one last, and then by bean name.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface Converter {
    /** The bean names of the converters. */
    String[] value();
}
