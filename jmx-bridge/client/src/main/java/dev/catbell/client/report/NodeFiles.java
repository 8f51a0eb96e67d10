package dev.catbell.client.report;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.client.internal.reading.Faces;
import dev.catbell.client.internal.reading.Reading;
import dev.catbell.client.internal.reading.RecordReading;
import dev.catbell.client.internal.record.StoppedRecords;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.internal.Deadline;
import dev.catbell.common.CatbellException;
import dev.catbell.common.threads.DaemonThreads;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Asks one node for the files of a report, one after another, so that a server in trouble builds one answer at a time. */
final class NodeFiles {
    /** Left unused, so that the files are handed in before the fan-out gives the node up. */
    private static final Duration MARGIN = Duration.ofMillis(100);

    private NodeFiles() {}

    /** A file's text, or why there is none. */
    record Part(Faces.Offer file, String text, String problem) {}

    /** {@code since} is null for the present alone. */
    static List<Part> gather(Node node, List<Reading<?, ?>> readings, @Nullable Duration since, Deadline deadline) {
        List<Part> parts = new ArrayList<>();
        for (Reading<?, ?> reading : readings) {
            // One part that hangs leaves time for the others.
            Duration patience = deadline.left().minus(MARGIN).multipliedBy(2).dividedBy(3);
            if (Thread.currentThread().isInterrupted()) {
                break;
            } else if (since != null && reading instanceof RecordReading<?, ?> past) {
                parts.add(read(past.fileOfThePast(), () -> past.report(node, since), patience));
            } else if (!reading.faces().report().name().isEmpty()) {
                parts.add(read(reading.faces().report(), () -> reading.report(node), patience));
            }
        }
        return parts;
    }

    /** The files of a node that is not running. */
    static List<Part> gather(StoppedRecords.Found stopped, List<Reading<?, ?>> readings, Duration since) {
        List<Part> parts = new ArrayList<>();
        for (Reading<?, ?> reading : readings) {
            if (reading instanceof RecordReading<?, ?> past) {
                parts.add(new Part(past.fileOfThePast(), past.report(stopped, since), ""));
            }
        }
        return parts;
    }

    private static Part read(Faces.Offer file, Callable<String> report, Duration patience) {
        FutureTask<String> text = new FutureTask<>(report);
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
