package dev.catbell.client.report;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.client.internal.reading.Faces;
import dev.catbell.client.internal.reading.Reading;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.internal.Deadline;
import dev.catbell.common.CatbellException;
import dev.catbell.common.threads.DaemonThreads;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Asks one node for the files of a report, one after another, so that a server in trouble builds one answer at a time. */
final class NodeFiles {
    /** Left unused, so that the files are handed in before the fan-out gives the node up. */
    private static final Duration MARGIN = Duration.ofMillis(100);

    private NodeFiles() {}

    /** A file's text, or why there is none. */
    record Part(Faces.Offer file, String text, String problem) {}

    static List<Part> gather(Node node, List<Reading<?, ?>> readings, Deadline deadline) {
        List<Part> parts = new ArrayList<>();
        for (Reading<?, ?> reading : readings) {
            if (!reading.faces().report().name().isEmpty()
                    && !Thread.currentThread().isInterrupted()) {
                // One part that hangs leaves time for the others.
                parts.add(read(
                        node,
                        reading,
                        deadline.left().minus(MARGIN).multipliedBy(2).dividedBy(3)));
            }
        }
        return parts;
    }

    private static Part read(Node node, Reading<?, ?> reading, Duration patience) {
        Faces.Offer file = reading.faces().report();
        FutureTask<String> text = new FutureTask<>(() -> reading.report(node));
        try {
            if (!patience.isNegative()) {
                DaemonThreads.start("report", text);
            }
            return new Part(file, text.get(patience.toNanos(), TimeUnit.NANOSECONDS), "");
        } catch (ExecutionException e) {
            return new Part(
                    file,
                    "",
                    e.getCause() instanceof CatbellException known
                            ? requireNonNullElse(known.getMessage(), "")
                            : "Its answer could not be read (" + e.getCause()
                                    + "). Check that app and listener are up to date.");
        } catch (TimeoutException e) {
            return new Part(file, "", "No answer in its share of the time. Give it longer with --timeout.");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return new Part(file, "", "It was given up.");
        } finally {
            text.cancel(true);
        }
    }
}
