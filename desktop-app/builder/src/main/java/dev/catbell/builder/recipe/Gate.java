package dev.catbell.builder.recipe;

import java.util.List;
import java.util.Optional;

/**
 * How a back end's tool is made to wait for the front ends, at the steps that need them.
 *
 * @param library puts the classes in place that the tool loads for this
 * @param step what the plan says of it, if the tool is expected to wait
 * @param packed the front ends that the tool seems to pack, which counts only if it never asks
 * @param again the command that finishes the build, if the first call could not
 */
public record Gate(BuiltInStep library, Optional<String> step, List<String> packed, ProcessCommand again) {}
