package dev.catbell.shop.api;

import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.enums.ParameterIn;
import io.swagger.v3.oas.annotations.media.Schema;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Documents a handler's {@code FieldSet} argument as the query parameter that it comes from. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.PARAMETER)
@Parameter(
        name = "fields",
        in = ParameterIn.QUERY,
        description = "The fields to return, or a level: BASIC, DEFAULT or FULL.",
        schema = @Schema(implementation = String.class))
public @interface Fields {}
