package dev.catbell.listener.exceptions;

import static java.util.Objects.requireNonNull;

import dev.catbell.api.exceptions.ExceptionGroup;
import dev.catbell.api.exceptions.ExceptionSample;
import dev.catbell.api.exceptions.ExceptionSummary;
import dev.catbell.api.exceptions.RecordedLines;
import dev.catbell.listener.host.ShownText;
import dev.catbell.listener.logging.CapturedEvent;
import dev.catbell.listener.stacks.ExceptionChain;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** Counts what is reported, by group. Its lock is never held while an application's code runs or a trace is written. */
final class ExceptionRecorder {
    static final int MOST_GROUPS = 200;

    private static final int TRACES_A_SECOND = 200;
    private static final int LONGEST_MESSAGE = 1000;
    private static final String ESCAPE = "escape";

    private final LongSupplier clock;
    private final long since;
    private final long mostBytes;

    /** The group that was reported longest ago comes first. */
    private final Map<GroupKey, GroupTally> groups = new LinkedHashMap<>(16, 0.75f, true);

    private final RepeatedReports repeats = new RepeatedReports();
    private final RecordedLineBuffer lines;
    private final RateLimit traces = new RateLimit(TRACES_A_SECOND);
    private long bytes;
    private long droppedGroups;

    /**
     * A report that has been counted, and whose text is yet to be stored.
     *
     * @param repeated whether its exception was counted at an earlier report
     * @param withFrames false where writing them out would be too costly at this rate
     */
    private record Counted(GroupTally group, boolean repeated, boolean withFrames) {}

    ExceptionRecorder(LongSupplier clock, long bytesOfGroups, long bytesOfLines) {
        this.clock = clock;
        since = clock.getAsLong();
        mostBytes = bytesOfGroups;
        lines = new RecordedLineBuffer(bytesOfLines);
    }

    void logged(CapturedEvent event, Optional<String> route) {
        ExceptionChain chain = event.chain();
        Optional<GroupKey> ofThrow = chain == null ? Optional.empty() : GroupKey.ofThrow(chain, event.classes());
        GroupKey key = ofThrow.isPresent()
                ? ofThrow.get()
                : GroupKey.ofStatement(chain == null ? "" : chain.root().type(), event);
        take(key, event, false, route);
    }

    /** Takes an exception that has escaped a request. Its event has neither logger nor message. */
    void escaped(CapturedEvent event, Optional<String> route) {
        ExceptionChain chain = requireNonNull(event.chain());
        GroupKey key = GroupKey.ofThrow(chain, event.classes())
                .orElse(new GroupKey(chain.root().type(), "", false, "", ""));
        take(key, event, true, route);
    }

    ExceptionSummary summary(Function<String, ExceptionGroup.Novelty> noveltyOf) {
        List<Supplier<ExceptionGroup>> snapshots = new ArrayList<>();
        long dropped;
        synchronized (this) {
            for (GroupTally group : groups.values()) {
                if (group.hasSample()) {
                    Function<ExceptionGroup.Novelty, ExceptionGroup> snapshot = group.snapshot();
                    snapshots.add(() -> snapshot.apply(noveltyOf(group, noveltyOf)));
                }
            }
            dropped = droppedGroups;
        }
        List<ExceptionGroup> newestFirst = snapshots.stream()
                .map(Supplier::get)
                .sorted(Comparator.comparingLong(ExceptionGroup::last).reversed())
                .toList();
        return new ExceptionSummary(true, since, newestFirst, dropped);
    }

    synchronized RecordedLines lines() {
        return new RecordedLines(true, lines.lines(), clock.getAsLong(), lines.lastDropped());
    }

    synchronized List<String> fingerprints() {
        return groups.values().stream().map(group -> group.fingerprint).toList();
    }

    private static ExceptionGroup.Novelty noveltyOf(GroupTally group, Function<String, ExceptionGroup.Novelty> known) {
        ExceptionGroup.Novelty novelty = known.apply(group.fingerprint);
        return novelty == ExceptionGroup.Novelty.NEW ? known.apply(group.key.plainFingerprint()) : novelty;
    }

    private void take(GroupKey key, CapturedEvent event, boolean escaped, Optional<String> route) {
        Counted counted = count(key, event, escaped, route);
        if (!(escaped && counted.repeated())) {
            store(counted, event, escaped, counted.withFrames() ? event.trace() : withoutFrames(event));
        }
    }

    private synchronized Counted count(GroupKey key, CapturedEvent event, boolean escaped, Optional<String> route) {
        GroupKey earlier = earlierGroup(key, event, escaped).orElse(null);
        GroupTally group = earlier == null ? null : groups.get(earlier);
        boolean repeated = group != null;
        group = group == null ? groups.get(key) : group;
        if (group == null) {
            group = new GroupTally(key, event.time());
            groups.put(key, group);
        } else {
            bytes -= group.bytes();
        }
        if (!repeated) {
            group.count(event.time(), escaped ? "" : event.logger());
        }
        group.note(event.level(), escaped, route);
        bytes += group.bytes();
        long now = clock.getAsLong();
        boolean withFrames =
                event.chain() == null || (!(escaped && repeated) && group.traces.allows(now) && traces.allows(now));
        return new Counted(group, repeated, withFrames);
    }

    private synchronized void store(Counted counted, CapturedEvent event, boolean escaped, String trace) {
        GroupTally group = counted.group();
        boolean wanted = !group.hasSample() || (!counted.repeated() && counted.withFrames());
        if (wanted && group.equals(groups.get(group.key))) {
            bytes -= group.bytes();
            group.sample(sampleOf(event, trace));
            bytes += group.bytes();
        }
        makeRoom();
        if (!escaped) {
            lines.add(group.key, event, trace);
        }
    }

    /** That a fault happened, where and how often matters more than its trace. */
    private void makeRoom() {
        for (Iterator<GroupTally> oldest = groups.values().iterator(); bytes > mostBytes && oldest.hasNext(); ) {
            GroupTally group = oldest.next();
            bytes -= group.bytes();
            group.shortenSample();
            bytes += group.bytes();
        }
        while (groups.size() > MOST_GROUPS || bytes > mostBytes) {
            Iterator<GroupTally> oldest = groups.values().iterator();
            bytes -= oldest.next().bytes();
            oldest.remove();
            droppedGroups++;
        }
    }

    private Optional<GroupKey> earlierGroup(GroupKey key, CapturedEvent event, boolean escaped) {
        Throwable root = event.root();
        if (root == null) {
            return Optional.empty();
        }
        return repeats.earlierGroup(
                root,
                requireNonNull(event.chain()).root().stack().length == 0 ? event.thread() : "",
                escaped ? ESCAPE : sourceOf(event),
                event.time(),
                key);
    }

    /** Tomcat logs the failure of a dispatch twice through one logger, in different words. */
    private static String sourceOf(CapturedEvent logged) {
        String message = logged.message();
        return logged.backend() + " " + logged.logger()
                + (message.contains("Servlet.service()") ? " " + message.hashCode() : "");
    }

    private static String withoutFrames(CapturedEvent event) {
        return requireNonNull(event.chain()).root().headline() + "\n\t... frames left out, because it came so often\n";
    }

    private static ExceptionSample sampleOf(CapturedEvent event, String trace) {
        ExceptionChain chain = event.chain();
        String logged = ShownText.cut(event.message(), LONGEST_MESSAGE);
        return new ExceptionSample(
                event.time(),
                event.thread(),
                chain == null ? logged : chain.root().message(),
                logged,
                trace);
    }
}
