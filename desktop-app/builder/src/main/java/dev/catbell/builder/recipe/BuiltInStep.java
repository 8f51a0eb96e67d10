package dev.catbell.builder.recipe;

import java.io.IOException;

/** A step of a lane that Catbell performs itself, without starting a program. */
public interface BuiltInStep {
    String title();

    /** Does the work, and gives whatever of its result should count as an input of the build. */
    String perform() throws IOException;
}
