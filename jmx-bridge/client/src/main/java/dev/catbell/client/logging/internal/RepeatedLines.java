package dev.catbell.client.logging.internal;

import dev.catbell.api.logging.LogLine;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Knows a recorded warning again when it comes a second time, from the live tail. Each recorded line stands for one live
 * line, so a message that was really logged twice is shown twice.
 */
public final class RepeatedLines {
    /** An older node cuts the two copies of a message at different lengths, each above this. */
    private static final int COMPARED_CHARACTERS = 200;

    private final Map<List<?>, Integer> expected = new HashMap<>();

    /** For the recorded lines of one node. */
    public RepeatedLines(Collection<LogLine> recorded) {
        recorded.forEach(line -> expected.merge(sameness(line), 1, Integer::sum));
    }

    /** Whether a live line is the copy of a recorded one, which is then used up. */
    public boolean strikeOff(LogLine live) {
        if (expected.isEmpty()) {
            return false;
        }
        List<?> sameness = sameness(live);
        boolean repeated = expected.containsKey(sameness);
        expected.computeIfPresent(sameness, (key, count) -> count == 1 ? null : count - 1);
        return repeated;
    }

    /** The copies differ in their number and, on an older node, in their trace and in the values of quoted URLs. */
    private static List<?> sameness(LogLine line) {
        String message = line.message();
        String beginning = message.substring(0, Math.min(message.length(), COMPARED_CHARACTERS))
                .split("[;?]", 2)[0];
        return List.of(line.time(), line.level(), line.logger(), line.thread(), beginning);
    }
}
