package dev.catbell.client.internal.record;

import dev.catbell.api.exceptions.ExceptionGroup;
import dev.catbell.api.exceptions.ExceptionSummary;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Joins the exceptions of a node's record to those that it has in memory. */
public final class PastExceptions {
    private PastExceptions() {}

    /** {@code present} is null for a node that is not running. What it counts is not counted again. */
    public static ExceptionSummary of(NodeRecord record, @Nullable ExceptionSummary present) {
        Map<String, ExceptionGroup> inMemory = new HashMap<>();
        if (present != null) {
            present.groups().forEach(group -> inMemory.put(group.id(), group));
        }
        Map<String, ExceptionGroup> joined = new LinkedHashMap<>();
        for (ExceptionGroup window : record.exceptions()) {
            ExceptionGroup counted = inMemory.get(window.id());
            if (counted == null || window.last() < counted.first()) {
                joined.merge(window.id(), window, PastExceptions::join);
            }
        }
        inMemory.forEach((id, group) -> joined.merge(id, group, PastExceptions::join));
        long begins = Math.max(record.from(), record.status().begins());
        return new ExceptionSummary(
                true,
                present == null || !present.recording() ? begins : Math.min(present.since(), begins),
                List.copyOf(joined.values()),
                0);
    }

    /** The record keeps a group's trace only now and then. */
    private static ExceptionGroup join(ExceptionGroup earlier, ExceptionGroup later) {
        return new ExceptionGroup(
                later.id(),
                later.type(),
                later.place(),
                later.own(),
                later.logger(),
                later.level(),
                earlier.count() + later.count(),
                earlier.escaped() + later.escaped(),
                Math.min(earlier.first(), later.first()),
                Math.max(earlier.last(), later.last()),
                later.novelty(),
                Stream.concat(earlier.routes().stream(), later.routes().stream())
                        .distinct()
                        .toList(),
                later.sample().trace().isEmpty() && !earlier.sample().trace().isEmpty()
                        ? earlier.sample()
                        : later.sample());
    }
}
