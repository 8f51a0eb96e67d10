package dev.catbell.builder.run;

import dev.catbell.builder.output.OutputLine;
import dev.catbell.common.CatbellException;
import java.nio.file.Path;
import java.util.List;

/**
 * Hears what a build does. Calls come from the build's threads, one at a time and in order. A slow listener slows the
 * build, so a screen had better poll {@link BuildRun#output()} and {@link BuildRun#progress()}.
 */
public interface BuildListener {
    /** A lane has changed its state, or begun a step. */
    default void laneChanged(LaneStatus lane) {}

    /** A lane has written a line. */
    default void line(OutputLine line) {}

    /**
     * A step is about to write or delete these jars of the request's server, and waits until this returns. Unlike the
     * others, it may be called beside another call.
     *
     * @throws CatbellException to fail the build before that step
     */
    default void beforeOverwriting(List<Path> jars) {}

    /** The last call. The project is unlocked by now, and after a failure or a cancel its processes are gone. */
    default void finished(BuildResult result) {}
}
