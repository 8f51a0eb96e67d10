package dev.catbell.api.code;

import java.util.List;

/**
 * How the code of a webapp, or of the whole process, stands to its files on disk.
 *
 * @param webapp the context path; empty for the process
 * @param builtAt the time of the newest class or archive that it started with; 0 if unknown
 * @param need what makes the changed files live
 * @param changed the first of the files that need that: a class by its simple name, any other by its file's
 * @param changedCount how many of them there are, added and removed ones included
 * @param servedCount how many further files have changed that are served as they are
 * @param servedWithinMillis how long Tomcat's caches may go on giving the older version of those
 * @param overwritten whether a jar that the process has open was written over, so that requests may fail
 * @param doubt why it cannot tell what runs; empty if it can
 */
public record RunningCode(
        String webapp,
        long builtAt,
        Need need,
        List<String> changed,
        int changedCount,
        int servedCount,
        long servedWithinMillis,
        boolean overwritten,
        String doubt) {
    /** The doubt of a webapp that has failed or is stopped. */
    public static final String NOT_RUNNING = "It is not running.";

    /** From the least to the most. With a doubt, it is what removes the doubt. */
    public enum Need {
        NOTHING,
        RELOAD,
        RESTART
    }
}
