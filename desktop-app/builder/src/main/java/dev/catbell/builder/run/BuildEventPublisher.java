package dev.catbell.builder.run;

import dev.catbell.builder.output.AnsiParser;
import dev.catbell.builder.output.OutputBuffer;
import dev.catbell.builder.output.Problem;
import dev.catbell.builder.output.ProblemMatcher;
import dev.catbell.builder.output.Span;
import dev.catbell.builder.plan.Lane;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Passes what the lanes report to the output buffer and the listener, in one order for both. */
final class BuildEventPublisher {
    private static final int LAST_LINES = 30;

    private final BuildListener listener;
    private final OutputBuffer output = new OutputBuffer();
    private final Map<String, Deque<String>> tails = new HashMap<>();

    BuildEventPublisher(BuildListener listener) {
        this.listener = listener;
    }

    OutputBuffer output() {
        return output;
    }

    void toolLine(Lane lane, List<Span> spans) {
        String text = AnsiParser.text(spans);
        Optional<Problem> problem = ProblemMatcher.find(text, lane.folder());
        synchronized (this) {
            if (!text.isBlank()) {
                Deque<String> tail = tails.computeIfAbsent(lane.name(), name -> new ArrayDeque<>());
                if (tail.size() == LAST_LINES) {
                    tail.removeFirst();
                }
                tail.addLast(text);
            }
            listener.line(output.add(lane.name(), false, spans, problem));
        }
    }

    synchronized void note(Lane lane, String text) {
        listener.line(output.add(lane.name(), true, new AnsiParser().parse(text), Optional.empty()));
    }

    synchronized void laneChanged(LaneStatus status) {
        listener.laneChanged(status);
    }

    synchronized void finished(BuildResult result) {
        listener.finished(result);
    }

    synchronized List<String> lastLines(String lane) {
        return List.copyOf(tails.getOrDefault(lane, new ArrayDeque<>()));
    }
}
