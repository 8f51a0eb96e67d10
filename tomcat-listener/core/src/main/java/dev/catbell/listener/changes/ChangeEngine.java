package dev.catbell.listener.changes;

import dev.catbell.api.changes.ActiveChange;
import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangeResult;
import dev.catbell.api.changes.Undo;
import dev.catbell.common.changes.RecordFormat;
import dev.catbell.listener.host.ServerLog;
import dev.catbell.listener.identity.NodeIdentity;
import dev.catbell.listener.state.StateFolder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The one mechanism behind every change. One request runs at a time; what the status needs is read without waiting. */
public final class ChangeEngine {
    private static final Duration REQUEST_PATIENCE = Duration.ofSeconds(30);
    private static final Duration SERVER_PATIENCE = Duration.ofSeconds(5);

    private final ReentrantLock lock = new ReentrantLock();
    private final ChangeLedger ledger = new ChangeLedger(ChangeLimits.TOMBSTONES);
    private final List<ChangeHistory.Event> fromReplay = new ArrayList<>();
    private final List<Runnable> observers = new CopyOnWriteArrayList<>();
    private final ChangeKindRegistry kinds;
    private final ChangeEnforcer enforcer;
    private final StateFolder folder;
    private final JournalFile file;
    private final ChangeHistory history;
    private final ChangeClock clock;
    private final ServerLog log;
    private boolean closed;
    private volatile long highestStamp;
    private volatile long nextDeadline = ChangeFact.Made.NEVER;
    private volatile boolean damaged;
    private volatile boolean holdsDurable;

    public ChangeEngine(
            List<ChangeKind> kinds,
            NodeIdentity identity,
            StateFolder folder,
            ChangeHistory history,
            ChangeClock clock,
            ServerLog log) {
        this.kinds = new ChangeKindRegistry(kinds);
        this.folder = folder;
        this.history = history;
        this.clock = clock;
        this.log = log;
        enforcer = new ChangeEnforcer(this.kinds, identity, history);
        file = new JournalFile(folder, this.kinds, clock::lead);
    }

    /** Brings back the timed and kept changes. The server waits for this, so writing is left to {@link #watch}. */
    public void replay() {
        lock.lock();
        try {
            readJournal();
        } finally {
            lock.unlock();
        }
    }

    /** Ends what has run out, asserts the rest again, and catches up on the disk. */
    void watch() {
        history.load();
        locked(REQUEST_PATIENCE, () -> {
            settle();
            if (file.isBehind()) {
                file.save(ledger);
            }
            if (ledger.openCount() > 0 || enforcer.holdsValues()) {
                enforcer.enforce(ledger.open());
            }
            return true;
        });
    }

    /** Applies the changes to a webapp that has come, and lets go of one that is leaving. The server waits for this. */
    public void refresh() {
        if (ledgerIsEmpty()) {
            return;
        }
        locked(SERVER_PATIENCE, () -> {
            enforcer.enforce(ledger.open());
            return true;
        });
    }

    /** Gives the live system its originals back. The journal keeps the changes for the next start. */
    void close() {
        locked(SERVER_PATIENCE, () -> {
            closed = true;
            if (file.isBehind()) {
                file.save(ledger);
            }
            enforcer.enforce(List.of());
            return true;
        });
    }

    /** Has an observer told, without delay, whenever the ledger has changed. */
    public void observe(Runnable observer) {
        observers.add(observer);
    }

    public int activeCount() {
        return enforcer.statuses().size();
    }

    public long highestStamp() {
        return highestStamp;
    }

    /** The time until the next change runs out. */
    long millisToNextEnd() {
        return nextDeadline - clock.elapsed();
    }

    /** Whether any change would outlast a restart. */
    boolean holdsDurable() {
        return holdsDurable;
    }

    /** Whether the journal was damaged. */
    public boolean foundDamage() {
        return damaged;
    }

    /** The timed and kept changes and the tombstones, for another node. Secrets are not masked. */
    public byte[] sharedState() {
        return locked(REQUEST_PATIENCE, () -> {
            long now = clock.elapsed();
            return RecordFormat.encode(ledger.facts().stream()
                    .filter(fact -> !(fact instanceof ChangeFact.Made made)
                            || made.change().durable())
                    .map(fact -> ChangeFactCodec.write(fact, now, null))
                    .toList());
        });
    }

    /** Takes in another node's {@link #sharedState}. */
    public void merge(byte[] state) {
        RecordFormat.Read<ChangeFact> read = RecordFormat.decode(
                state,
                fields -> ChangeFactCodec.read(fields, clock.elapsed(), encrypted -> {
                    throw new IllegalArgumentException("Only this node's own journal has encrypted values");
                }));
        if (read.damaged() > 0) {
            log.warn("Some of another node's changes could not be read. Check that all nodes have the same listener.");
        }
        run(batch -> read.items().forEach(batch::merge));
    }

    public List<ActiveChange> active() {
        long now = clock.elapsed();
        return enforcer.statuses().values().stream()
                .map(status -> {
                    Change change = status.made().asOf(now);
                    return new ActiveChange(
                            change.withValue(kinds.masked(change, change.value())),
                            status.standing(),
                            kinds.isSecret(change),
                            status.detail());
                })
                .toList();
    }

    /** The changes that are meant for this node. Their values are not masked, and must not leave the node. */
    public List<Change> unmasked() {
        return enforcer.statuses().values().stream()
                .map(status -> status.made().change())
                .toList();
    }

    List<Undo> undos() {
        return locked(REQUEST_PATIENCE, ledger::facts).stream()
                .flatMap(fact -> fact instanceof ChangeFact.Undone undone
                        ? Stream.of(new Undo(undone.id(), undone.author()))
                        : Stream.empty())
                .toList();
    }

    List<ChangeResult> preview(List<Change> changes) {
        return locked(REQUEST_PATIENCE, () -> {
            ChangeBatch batch = newBatch();
            List<ChangeFact.Made> active = enforcer.statuses().values().stream()
                    .map(ChangeEnforcer.Status::made)
                    .toList();
            return changes.stream().map(change -> batch.preview(change, active)).toList();
        });
    }

    /** Fills a batch and commits it. */
    List<ChangeResult> run(Consumer<ChangeBatch> items) {
        return locked(REQUEST_PATIENCE, () -> {
            settle();
            return commit(items);
        });
    }

    /** The wall clock's time, for stamps. */
    long now() {
        return clock.wall();
    }

    private boolean ledgerIsEmpty() {
        // While somebody holds the lock, a first change may be on its way in.
        if (!lock.tryLock()) {
            return false;
        }
        try {
            return ledger.openCount() == 0;
        } finally {
            lock.unlock();
        }
    }

    private void readJournal() {
        JournalReplay.Findings findings = new JournalReplay(file, ledger, history, folder, clock).read();
        fromReplay.addAll(findings.events());
        if (findings.damage() != null) {
            damaged = true;
            log.warn(findings.damage());
        }
        if (ledger.openCount() > 0 || enforcer.holdsValues()) {
            enforcer.enforce(ledger.open());
            publish();
        }
    }

    /** Does what is overdue, so that a request starts from the true state. */
    private void settle() {
        if (folder.takeOver()) {
            // The process that had the folder may have taken changes and undos until its end.
            history.takeOver();
            readJournal();
            file.saveLater();
        }
        if (!fromReplay.isEmpty()) {
            history.add(List.copyOf(fromReplay));
            fromReplay.clear();
            file.save(ledger);
        }
        long now = clock.elapsed();
        if (nextDeadline <= now) {
            commit(batch -> ledger.open().stream()
                    .filter(made -> made.deadline() <= now)
                    .forEach(batch::expire));
        }
    }

    private List<ChangeResult> commit(Consumer<ChangeBatch> items) {
        ChangeBatch batch = newBatch();
        items.accept(batch);
        try {
            return batch.commit(file, history);
        } finally {
            // The ledger has changed even if the commit threw, and its next deadline must be known.
            if (batch.changed()) {
                publish();
                observers.forEach(observer -> log.guard("tell of a change", observer));
            }
        }
    }

    private ChangeBatch newBatch() {
        return new ChangeBatch(ledger, kinds, enforcer, clock.elapsed());
    }

    private void publish() {
        long next = ChangeFact.Made.NEVER;
        boolean durable = false;
        for (ChangeFact.Made made : ledger.open()) {
            next = Math.min(next, made.deadline());
            durable |= made.change().durable();
        }
        holdsDurable = durable;
        nextDeadline = next;
        highestStamp = ledger.highestStamp();
    }

    private <T> T locked(Duration patience, Supplier<T> work) {
        try {
            if (!lock.tryLock(patience.toMillis(), TimeUnit.MILLISECONDS)) {
                throw new IllegalStateException(
                        "An earlier change is still waiting for a webapp or the disk. Try again, or take a thread dump.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("The request was interrupted.", e);
        }
        try {
            if (closed) {
                throw new IllegalStateException("The node is stopping.");
            }
            return work.get();
        } finally {
            lock.unlock();
        }
    }
}
