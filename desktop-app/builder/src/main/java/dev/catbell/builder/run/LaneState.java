package dev.catbell.builder.run;

/** Where a lane stands. */
public enum LaneState {
    /** For another lane: before it starts, or before the back end restarts the server. */
    WAITING("waiting"),
    RUNNING("running"),
    SUCCEEDED("built"),
    /** Skipped, because nothing has changed. */
    UP_TO_DATE("up to date"),
    /** Not built, because the cache held the outputs of a build with the same inputs. */
    RESTORED("restored"),
    FAILED("failed"),
    TIMED_OUT("timed out"),
    /** Ended early, because another lane failed or the build was cancelled. */
    STOPPED("stopped");

    private final String label;

    LaneState(String label) {
        this.label = label;
    }

    /** The words to show. */
    public String label() {
        return label;
    }

    /** Whether the lane has ended, well or badly. */
    public boolean isOver() {
        return this != WAITING && this != RUNNING;
    }
}
