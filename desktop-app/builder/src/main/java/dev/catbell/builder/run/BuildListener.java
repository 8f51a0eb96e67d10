package dev.catbell.builder.run;

import dev.catbell.builder.output.OutputLine;

/**
 * Hears what a build does. Calls come from the build's threads, one at a time and in order. A slow listener slows the
 * build, so a screen had better poll {@link BuildRun#output()} and {@link BuildRun#progress()}.
 */
public interface BuildListener {
    /** A lane has changed its state, or begun a step. */
    default void laneChanged(LaneStatus lane) {}

    /** A lane has written a line. */
    default void line(OutputLine line) {}

    /** The last call. The project is unlocked by now, and after a failure or a cancel its processes are gone. */
    default void finished(BuildResult result) {}
}
