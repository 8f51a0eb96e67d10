package dev.catbell.client.internal.absence;

import static java.util.Objects.requireNonNull;

import dev.catbell.api.node.WebappFailure;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.LocalNodes;
import dev.catbell.client.nodes.Target;
import dev.catbell.common.discovery.Announcement;
import dev.catbell.common.discovery.FailureDetails;
import dev.catbell.common.text.Durations;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The last start of a server on this machine, which failed and left no node to ask.
 *
 * @param base the folder that it ran in
 * @param trace empty if it left none
 */
public record FailedStart(String name, long pid, String base, Instant time, String cause, String trace) {
    /** Beside nodes that run, an older failure is no news. */
    private static final Duration NEWS = Duration.ofHours(1);

    private static final int LINES_OF_PLACE = 12;

    /** Those that a target means, newest first. */
    public static List<FailedStart> of(Fleet fleet, Target target, boolean besideNodes) {
        return fleet.failedStarts(target).stream()
                .map(FailedStart::of)
                .filter(failed -> !besideNodes || failed.age().compareTo(NEWS) < 0)
                .toList();
    }

    /** Their traces, in the form in which a running node gives them. */
    public static Map<String, List<WebappFailure>> traces(List<FailedStart> starts) {
        Map<String, List<WebappFailure>> byNode = new LinkedHashMap<>();
        starts.stream()
                .filter(failed -> !failed.trace().isEmpty())
                .forEach(failed -> byNode.put(failed.name(), failed.failures()));
        return byNode;
    }

    public Duration age() {
        return Duration.between(time, Instant.now());
    }

    /** Such as "The last start of shop failed 5 s ago.", and the cause. */
    public String describe() {
        return "The last start of " + name + " failed " + Durations.formatMillis(Math.max(1, age().toSeconds()) * 1000)
                + " ago. " + cause;
    }

    public List<WebappFailure> failures() {
        return trace.isEmpty() ? List.of() : List.of(new WebappFailure("application", cause, trace));
    }

    /** The first lines of the root cause's part of the trace. */
    public String place() {
        return trace.substring(trace.lastIndexOf("\nCaused by: ") + 1)
                .lines()
                .limit(LINES_OF_PLACE)
                .collect(Collectors.joining("\n"));
    }

    /**
     * Whether a JVM has been launched in its folder since. That may be the next start, or the build before it. Only Linux
     * tells a process's folder.
     */
    public boolean mayBeRetrying() {
        return ProcessHandle.allProcesses()
                .filter(process ->
                        process.pid() != pid && !process.equals(ProcessHandle.current()) && runsInBase(process))
                .map(ProcessHandle::info)
                .anyMatch(process -> process.command().orElse("").endsWith("/java")
                        // Linux counts these times from a boot time that it gives in whole seconds.
                        && process.startInstant()
                                .filter(time.minusSeconds(1)::isBefore)
                                .isPresent());
    }

    private boolean runsInBase(ProcessHandle process) {
        try {
            return Files.readSymbolicLink(Path.of("/proc", Long.toString(process.pid()), "cwd"))
                    .toString()
                    .equals(base);
        } catch (IOException notOursOrNotLinux) {
            return false;
        }
    }

    /** The one of a file that a failed start has left. */
    public static FailedStart of(LocalNodes.Found found) {
        Announcement node = requireNonNull(found.announcement());
        FailureDetails details = FailureDetails.readIfThere(found.file());
        return new FailedStart(
                node.name(),
                node.pid(),
                node.base(),
                found.written(),
                node.failure()
                        + (details.named() ? "" : " It had not read its name yet, so it goes by its main class."),
                details.trace());
    }
}
