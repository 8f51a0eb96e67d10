package dev.catbell.common.record;

import java.util.Locale;

/** The parts of a record. Each has its own share of the disk, so that a storm in one pushes out nothing of another. */
public enum RecordStream {
    /** Starts and ends. */
    RUNS(5, false),
    /** Findings and gaps. */
    EVENTS(15, true),
    /** Figures for every ten seconds. */
    FIGURES(15, false),
    /** Figures for every five minutes. */
    TREND(10, false),
    THREADS(15, true),
    EXCEPTIONS(25, true),
    REQUESTS(10, true),
    /** The {@link LastSign}, which is only ever among the open rows. */
    SIGN(0, false);

    private final int percent;
    private final boolean rationed;

    RecordStream(int percent, boolean rationed) {
        this.percent = percent;
        this.rationed = rationed;
    }

    /** Its share of a record's size. The shares leave the rest for the open rows. */
    public long bytesOf(long total) {
        return total / 100 * percent;
    }

    /** Whether rows are left out when they come so fast that a week of them would not fit. */
    public boolean isRationed() {
        return rationed;
    }

    /** Its name in rows and in the names of files. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
