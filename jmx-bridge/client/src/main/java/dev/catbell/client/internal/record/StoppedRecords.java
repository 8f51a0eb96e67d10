package dev.catbell.client.internal.record;

import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.LocalNodes;
import dev.catbell.client.nodes.NaturalOrder;
import dev.catbell.client.nodes.NodeResult;
import dev.catbell.client.nodes.Results;
import dev.catbell.client.nodes.Target;
import dev.catbell.common.CatbellException;
import dev.catbell.common.changes.JournalNames;
import dev.catbell.common.discovery.JournalPointer;
import dev.catbell.common.record.RecordFolder;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/** Finds the records of this machine's nodes that give no answer. */
public final class StoppedRecords {
    private StoppedRecords() {}

    /**
     * One such node.
     *
     * @param name is not that of a node that has answered
     * @param remark says that the answer is from the disk
     */
    public record Found(String name, NodeRecord record, String remark) {}

    /** Those that the target names, and those that it means and that have run within the span. */
    public static List<Found> beside(Results<?> answered, Fleet fleet, Target target, Duration span) {
        if (!fleet.environment().discovered()) {
            return List.of();
        }
        LocalNodes local = fleet.localNodes();
        Map<Long, String> running = new HashMap<>();
        local.running().forEach(node -> running.put(node.pid(), node.name()));
        Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        answered.values()
                .keySet()
                .forEach(name -> taken.addAll(List.of(name, name.replaceFirst("@\\p{XDigit}{4}$", ""))));
        List<Found> found = new ArrayList<>();
        for (JournalPointer pointer : newestFirst(JournalPointer.all(local.home(), JournalPointer.Purpose.RECORD))) {
            boolean runs = running.containsKey(pointer.pid());
            boolean wanted = lastWritten(pointer) >= System.currentTimeMillis() - span.toMillis()
                    || (!target.names().isEmpty()
                            && !taken.contains(pointer.name())
                            && Files.isDirectory(pointer.folder()));
            boolean silent = !runs
                    || answered.troubles().stream()
                            .anyMatch(trouble -> trouble.kind() == NodeResult.Kind.UNREACHABLE
                                    && trouble.node().equalsIgnoreCase(pointer.name()));
            // A node that has only just started has yet to write its pointer.
            if (wanted
                    && silent
                    && target.includes(pointer.name(), pointer.groups())
                    && (runs || !isTakenAgain(pointer, local))) {
                String name = pointer.name();
                for (int number = 1; !taken.add(name); number++) {
                    name = pointer.name() + (number == 1 ? " (stopped)" : " (stopped, " + number + ")");
                }
                found.add(new Found(
                        name,
                        new NodeRecord(new FolderRecord(pointer.folder(), runs), span),
                        // After a detach, or a restart without the listener, nothing tells that the server runs.
                        (runs ? "It gives no answer" : "It is not running, or runs without the listener")
                                + ", so this is from its record on the disk."));
            }
        }
        return found;
    }

    /** The results, with an answer from each record in place of any trouble of its name. */
    public static <T> Results<T> addTo(Results<T> results, List<Found> records, Function<Found, T> ask) {
        List<NodeResult<T>> all = new ArrayList<>(results.all());
        for (Found found : records) {
            all.removeIf(result -> result.node().equalsIgnoreCase(found.name()));
            try {
                all.add(new NodeResult<>(found.name(), NodeResult.Kind.ANSWERED, ask.apply(found), ""));
            } catch (CatbellException e) {
                all.add(new NodeResult<>(found.name(), NodeResult.Kind.FAILED, null, String.valueOf(e.getMessage())));
            }
        }
        all.sort(Comparator.comparing(NodeResult::node, NaturalOrder.NAMES));
        return new Results<>(all);
    }

    /** Whoever runs in the folder holds its lock. */
    private static boolean isTakenAgain(JournalPointer pointer, LocalNodes local) {
        if (local.running().stream().noneMatch(node -> node.name().equals(pointer.name()))) {
            return false;
        }
        try (FileChannel lock =
                FileChannel.open(pointer.folder().resolve(JournalNames.LOCK), StandardOpenOption.READ)) {
            return lock.tryLock(0, Long.MAX_VALUE, true) == null;
        } catch (IOException | OverlappingFileLockException cannotTell) {
            return true;
        }
    }

    private static List<JournalPointer> newestFirst(List<JournalPointer> pointers) {
        Map<JournalPointer, Long> written = new HashMap<>();
        pointers.forEach(pointer -> written.put(pointer, lastWritten(pointer)));
        return written.entrySet().stream()
                .sorted(Map.Entry.<JournalPointer, Long>comparingByValue().reversed())
                .map(Map.Entry::getKey)
                .toList();
    }

    private static long lastWritten(JournalPointer pointer) {
        return RecordFolder.in(pointer.folder()).path().toFile().lastModified();
    }
}
