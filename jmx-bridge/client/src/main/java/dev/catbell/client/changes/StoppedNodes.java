package dev.catbell.client.changes;

import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangeResult;
import dev.catbell.api.changes.Lifetime;
import dev.catbell.client.env.Environment;
import dev.catbell.client.nodes.LocalNodes;
import dev.catbell.client.nodes.NodeResult;
import dev.catbell.client.nodes.Target;
import dev.catbell.common.CatbellException;
import dev.catbell.common.changes.JournalNames;
import dev.catbell.common.changes.RecordFormat;
import dev.catbell.common.discovery.JournalPointer;
import dev.catbell.common.files.AtomicFiles;
import dev.catbell.common.files.CatbellHome;
import dev.catbell.common.files.FileErrors;
import dev.catbell.common.files.TextFile;
import dev.catbell.common.secrets.Secrets;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The journals of this machine's nodes that do not run. An undo is written into them, so that the next start never sees
 * the change: it may be the very thing that keeps the node from starting.
 */
final class StoppedNodes {
    /** The place in the result of such an undo. */
    static final String PLACE = "in its journal, since it is stopped";

    private static final int LARGEST_FILE_MEGABYTES = 64;
    private static final Duration LOCK_PATIENCE = Duration.ofSeconds(2);
    private static final Duration LOCK_PAUSE = Duration.ofMillis(20);

    private final CatbellHome home;
    private final boolean local;
    private final Clock clock;

    /** It finds nothing for an environment other than this machine's. */
    StoppedNodes(CatbellHome home, Environment environment, Clock clock) {
        this.home = home;
        this.local = environment.discovered();
        this.clock = clock;
    }

    /**
     * What an undo did.
     *
     * @param ids of all the changes that it was for, also where they could not be written
     */
    record Undone(List<NodeResult<List<ChangeResult>>> results, List<String> ids) {}

    /** The timed and kept changes that the targeted ones would start with. Secrets are masked. */
    List<Change> changes(Target target) {
        List<Change> changes = new ArrayList<>();
        for (JournalPointer node : find()) {
            try {
                if (target.includes(node.name(), node.groups())) {
                    changes.addAll(openIn(read(node)));
                }
            } catch (CatbellException reportedByAnUndo) {
                // The others are still of use.
            }
        }
        return changes;
    }

    Undone undo(Predicate<String> wanted, String author) {
        List<NodeResult<List<ChangeResult>>> results = new ArrayList<>();
        List<String> ids = new ArrayList<>();
        for (JournalPointer node : find()) {
            try {
                List<Change> ended = openIn(read(node)).stream()
                        .filter(change -> wanted.test(change.id()))
                        .toList();
                if (!ended.isEmpty()) {
                    ended.forEach(change -> ids.add(change.id()));
                    append(node, ended, author);
                    results.add(new NodeResult<>(
                            node.name(),
                            NodeResult.Kind.ANSWERED,
                            ended.stream().map(StoppedNodes::result).toList(),
                            ""));
                }
            } catch (CatbellException e) {
                results.add(new NodeResult<>(
                        node.name(), NodeResult.Kind.UNREACHABLE, null, String.valueOf(e.getMessage())));
            }
        }
        return new Undone(results, ids);
    }

    private List<JournalPointer> find() {
        List<JournalPointer> pointers = local ? JournalPointer.all(home, JournalPointer.Purpose.CHANGES) : List.of();
        if (pointers.isEmpty()) {
            return pointers;
        }
        // Closing a file gives up every lock that this process has on it, so a node in this very JVM is left alone.
        Set<Long> running = new HashSet<>(Set.of(ProcessHandle.current().pid()));
        new LocalNodes(home).running().forEach(node -> running.add(node.pid()));
        return pointers.stream()
                .filter(node -> !running.contains(node.pid()) && Files.exists(journalOf(node)))
                .toList();
    }

    private static Path journalOf(JournalPointer node) {
        return node.folder().resolve(JournalNames.FILE);
    }

    private static byte[] read(JournalPointer node) {
        return TextFile.readBytes(journalOf(node), LARGEST_FILE_MEGABYTES);
    }

    /** Damage is left for the node to find and to report. */
    private List<Change> openIn(byte[] journal) {
        Set<String> undone = new HashSet<>();
        List<Change> made = new ArrayList<>();
        RecordFormat.decode(journal, fields -> switch (fields.text()) {
            case JournalNames.UNDONE -> undone.add(fields.text());
            case JournalNames.MADE -> made.add(change(fields, false));
            case JournalNames.SEALED -> made.add(change(fields, true));
            default -> false;
        });
        return made.stream()
                .filter(change -> !undone.contains(change.id()))
                .filter(change -> change.lifetime() == Lifetime.KEPT
                        || (change.lifetime() == Lifetime.TIMED && change.remainingMillis() > 0))
                .toList();
    }

    private Change change(RecordFormat.Fields fields, boolean sealed) {
        Change stored = new Change(
                fields.text(),
                fields.text(),
                fields.text(),
                fields.nullable(),
                fields.list(),
                fields.list(),
                fields.text(),
                fields.text(),
                fields.number(),
                fields.number(),
                Lifetime.valueOf(fields.text()),
                fields.number(),
                fields.number());
        // The journal has the time of the end where a change has its time left.
        Change change = stored.withTimeLeft(stored.revision(), Math.max(0, stored.remainingMillis() - clock.millis()));
        return sealed ? change.withValue(Secrets.MASK) : change;
    }

    private static void append(JournalPointer node, List<Change> ended, String author) {
        List<List<@Nullable String>> records = new ArrayList<>();
        ended.forEach(change -> records.add(List.of(JournalNames.UNDONE, change.id(), author)));
        // A file lock belongs to the whole process, so threads take their turns first.
        synchronized (StoppedNodes.class) {
            try (FileChannel lock = FileChannel.open(
                    node.folder().resolve(JournalNames.LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
                acquire(lock);
                ByteArrayOutputStream journal = new ByteArrayOutputStream();
                journal.writeBytes(read(node));
                journal.writeBytes(RecordFormat.encode(records));
                // This keeps the file's owner and rights.
                AtomicFiles.write(journalOf(node), journal.toByteArray());
            } catch (IOException e) {
                throw FileErrors.explain("write", journalOf(node), e);
            }
        }
    }

    private static void acquire(FileChannel lock) throws IOException {
        long end = System.nanoTime() + LOCK_PATIENCE.toNanos();
        while (lock.tryLock() == null) {
            if (System.nanoTime() - end > 0) {
                throw new CatbellException(
                        "It does not answer, but still has its journal open. If it is starting or stopping, run the undo again in a moment.");
            }
            LockSupport.parkNanos(LOCK_PAUSE.toNanos());
        }
    }

    private static ChangeResult result(Change change) {
        return new ChangeResult(
                change.id(),
                change.kind(),
                change.key(),
                ChangeResult.Outcome.UNDONE,
                change.value(),
                null,
                List.of(PLACE),
                List.of(),
                Secrets.MASK.equals(change.value()));
    }
}
