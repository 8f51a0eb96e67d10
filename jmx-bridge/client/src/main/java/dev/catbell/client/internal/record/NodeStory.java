package dev.catbell.client.internal.record;

import dev.catbell.api.record.RecordStatus;
import dev.catbell.api.record.RecordedFigures;
import dev.catbell.api.record.RecordedThreads;
import dev.catbell.api.threads.ThreadSummary;
import dev.catbell.client.internal.output.TextTable;
import dev.catbell.client.nodes.Observed;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What happened on one node.
 *
 * @param lines oldest first, without the node's name
 * @param threads empty unless they were asked for
 */
public record NodeStory(
        RecordStatus status,
        long from,
        List<StoryLine> lines,
        List<RecordedFigures> figures,
        List<RecordedThreads> threads) {
    private static final long SAME_THREADS_MILLIS = 30_000;

    /** Reads a record. */
    public static Observed<NodeStory> of(NodeRecord record, boolean withThreads) {
        List<RecordedFigures> figures = record.figures();
        return record.observed(new NodeStory(
                record.status(),
                record.from(),
                StoryRules.tell(record.events(), figures, record.history(), record.from()),
                figures,
                withThreads ? record.threads() : List.of()));
    }

    /** The threads as they were when a finding began, or within the half minute before. */
    public Optional<ThreadSummary> threadsAt(long time) {
        return threads.stream()
                .map(RecordedThreads::summary)
                .filter(summary -> summary.time() <= time && time - summary.time() <= SAME_THREADS_MILLIS)
                .reduce((earlier, later) -> later);
    }

    /** What a reader should know beside the lines: where the record falls short of the span, and where the log is. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (figures.isEmpty() && lines.isEmpty()) {
            notes.add("It has recorded nothing in that time.");
        } else if (status.begins() > from) {
            notes.add("Its record begins at " + TextTable.time(status.begins()) + ".");
        }
        if (!status.fleeting().isEmpty()) {
            notes.add("Its record has no lasting folder: " + status.fleeting()
                    + ". Put the listener's stateDir on a volume.");
        }
        if (!status.logFile().isEmpty()) {
            notes.add("Its log is " + status.logFile());
        }
        return notes;
    }
}
