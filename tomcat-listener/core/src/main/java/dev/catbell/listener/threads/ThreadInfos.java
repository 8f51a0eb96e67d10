package dev.catbell.listener.threads;

import java.lang.management.ThreadInfo;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads stacks a few threads at a time, because the JVM stands still meanwhile. */
final class ThreadInfos {
    private ThreadInfos() {}

    /** Those of the threads that are alive. {@code read} is one pause. */
    static List<ThreadInfo> read(long[] ids, int threadsPerPause, Function<long[], ThreadInfo[]> read) {
        List<ThreadInfo> threads = new ArrayList<>();
        for (int from = 0; from < ids.length; from += threadsPerPause) {
            long[] some = Arrays.copyOfRange(ids, from, Math.min(ids.length, from + threadsPerPause));
            Stream.of(read.apply(some)).filter(Objects::nonNull).forEach(threads::add);
        }
        return threads;
    }
}
