package dev.catbell.builder.recipe;

import java.io.IOException;

/** A step that the runner does itself. */
public interface BuiltInStep {
    String title();

    /** Does the work, and gives whatever of its result should count as an input of the build. */
    String perform() throws IOException;
}
