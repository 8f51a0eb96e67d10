package dev.catbell.builder.recipe;

import java.util.Optional;

/**
 * How a back end's tool is made to wait for the front ends, at the steps that need them.
 *
 * @param library puts the classes in place that the tool loads for this
 * @param step what the plan says of it, if the tool is expected to wait
 * @param again the command that finishes the build, if the first call could not
 */
public record Gate(BuiltInStep library, Optional<String> step, ProcessCommand again) {}
