package dev.catbell.listener.changes;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/**
 * The two times that changes need: the wall clock's, for stamps and the journal, and elapsed time, by which they end.
 * Elapsed time begins equal to the other, and ignores it being set. A machine's sleep counts as elapsed.
 */
public final class ChangeClock {
    private static final Path UPTIME = Path.of("/proc/uptime");
    private static final long SHORTEST_JUMP_MILLIS = 2000;

    private final LongSupplier wall;
    private final LongSupplier monotonic;
    private final Supplier<OptionalLong> sinceBoot;

    /** What is added to the monotonic time. */
    private long offset;

    private long lastDifference;
    private OptionalLong sleptBefore;

    /**
     * All three give milliseconds.
     *
     * @param monotonic may stand still while the machine sleeps
     * @param sinceBoot goes on meanwhile; empty where the system does not tell
     */
    ChangeClock(LongSupplier wall, LongSupplier monotonic, Supplier<OptionalLong> sinceBoot) {
        this.wall = wall;
        this.monotonic = monotonic;
        this.sinceBoot = sinceBoot;
        offset = wall.getAsLong() - monotonic.getAsLong();
        lastDifference = offset;
        sleptBefore = slept();
    }

    public static ChangeClock ofSystem() {
        return new ChangeClock(
                System::currentTimeMillis, () -> TimeUnit.NANOSECONDS.toMillis(System.nanoTime()), ChangeClock::uptime);
    }

    long wall() {
        return wall.getAsLong();
    }

    synchronized long elapsed() {
        long now = monotonic.getAsLong();
        long difference = wall.getAsLong() - now;
        long jump = difference - lastDifference;
        lastDifference = difference;
        if (jump > SHORTEST_JUMP_MILLIS) {
            // Where sleep cannot be told from a clock that was set forward, a change rather ends early than late.
            OptionalLong slept = slept();
            boolean known = slept.isPresent() && sleptBefore.isPresent();
            offset += known ? Math.max(0, Math.min(jump, slept.getAsLong() - sleptBefore.getAsLong())) : jump;
            sleptBefore = slept;
        }
        return now + offset;
    }

    /** How far elapsed time is ahead of the wall clock; 0 unless that has been set. */
    long lead() {
        long lead = elapsed() - wall();
        return Math.abs(lead) < SHORTEST_JUMP_MILLIS ? 0 : lead;
    }

    /** The machine's sleep until now, counted from any moment. */
    private OptionalLong slept() {
        OptionalLong booted = sinceBoot.get();
        return booted.isPresent() ? OptionalLong.of(booted.getAsLong() - monotonic.getAsLong()) : booted;
    }

    private static OptionalLong uptime() {
        try {
            String seconds = Files.readString(UPTIME);
            return OptionalLong.of((long) (Double.parseDouble(seconds.substring(0, seconds.indexOf(' '))) * 1000));
        } catch (IOException | RuntimeException notLinux) {
            return OptionalLong.empty();
        }
    }
}
