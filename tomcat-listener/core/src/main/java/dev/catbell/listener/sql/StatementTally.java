package dev.catbell.listener.sql;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.sql.SqlStatement;
import dev.catbell.listener.host.Budget;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** The executions of one shape of statement. Any thread counts, without a lock. */
final class StatementTally {
    private static final int LONGEST_TEXT = 1500;
    private static final int LONGEST_BRIEF = 240;
    private static final int FIRST_LOOKS = 20;
    private static final int ONE_LOOK_IN = 64;
    private static final int MOST_CALLERS = 4;
    private static final int OWN_BYTES = 500;
    private static final int BYTES_PER_CALLER = 200;

    final long digest;
    private final LongAdder count = new LongAdder();
    private final LongAdder nanos = new LongAdder();
    private final AtomicLong batched = new AtomicLong();
    private final AtomicLong errors = new AtomicLong();
    private final AtomicLong slowest = new AtomicLong();
    private final AtomicInteger looks = new AtomicInteger();
    private final Map<String, AtomicLong> callers = new ConcurrentHashMap<>(2);
    private volatile String text;
    private volatile @Nullable StatementTally heir;

    StatementTally(long digest, String shape) {
        this.digest = digest;
        text = shortened(shape, LONGEST_TEXT);
    }

    static long bytesFor(String shape) {
        return OWN_BYTES + 2 * BYTES_PER_CALLER + Budget.bytesOf(shortened(shape, LONGEST_TEXT));
    }

    long bytes() {
        return bytesFor(text);
    }

    /** Itself, or the tally that it was merged into. */
    StatementTally current() {
        return requireNonNullElse(heir, this);
    }

    void add(long executions, boolean inBatch, boolean failed, long took) {
        count.add(executions);
        nanos.add(took);
        if (inBatch) {
            batched.addAndGet(executions);
        }
        if (failed) {
            errors.incrementAndGet();
        }
        if (took > slowest.get()) {
            slowest.accumulateAndGet(took, Math::max);
        }
    }

    /** Walking a stack costs more than a quick statement does, so only the first callers and then a sample are looked at. */
    boolean wantsCaller() {
        return (looks.get() < FIRST_LOOKS && looks.incrementAndGet() > 0)
                || ThreadLocalRandom.current().nextInt(ONE_LOOK_IN) == 0;
    }

    void addCaller(String caller) {
        if (!caller.isEmpty() && (callers.size() < MOST_CALLERS || callers.containsKey(caller))) {
            callers.computeIfAbsent(caller, first -> new AtomicLong()).incrementAndGet();
        }
    }

    /** Hands its figures to another tally, and gives up its text. */
    void mergeInto(StatementTally other) {
        heir = other;
        other.count.add(count.sum());
        other.nanos.add(nanos.sum());
        other.batched.addAndGet(batched.get());
        other.errors.addAndGet(errors.get());
        other.slowest.accumulateAndGet(slowest.get(), Math::max);
        text = "";
        callers.clear();
    }

    long count() {
        return count.sum();
    }

    long nanos() {
        return nanos.sum();
    }

    String id() {
        return HexFormat.of().toHexDigits(digest);
    }

    String brief() {
        return shortened(current().text, LONGEST_BRIEF);
    }

    SqlStatement describe() {
        return new SqlStatement(
                id(),
                text,
                count.sum(),
                batched.get(),
                errors.get(),
                nanos.sum(),
                slowest.get(),
                callers.entrySet().stream()
                        .map(caller ->
                                Map.entry(caller.getKey(), caller.getValue().get()))
                        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                        .map(Map.Entry::getKey)
                        .toList());
    }

    /** A generated query has its tables and conditions after a long list of columns. */
    private static String shortened(String shape, int longest) {
        return shape.length() <= longest
                ? shape
                : shape.substring(0, longest / 4) + " ... " + shape.substring(shape.length() - longest * 3 / 4 + 5);
    }
}
