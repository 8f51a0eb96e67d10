package dev.catbell.listener.exceptions;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.exceptions.ExceptionGroup;
import dev.catbell.api.exceptions.ExceptionSample;
import dev.catbell.api.exceptions.ExceptionSummary;
import dev.catbell.api.exceptions.RecordedLines;
import dev.catbell.api.logging.LogLine;
import dev.catbell.common.logging.LogLevel;
import dev.catbell.listener.logging.LogLines;
import dev.catbell.listener.logging.LoggedEvent;
import dev.catbell.listener.profile.ApplicationClasses;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Counts what is reported, by group. Its lock is never held while an application's code runs or a text is masked. */
final class ExceptionRecorder {
    static final int MOST_GROUPS = 200;
    private static final int TRACES_A_SECOND = 200;
    private static final int LONGEST_MESSAGE = 1000;
    private static final String ESCAPE = "escape";

    private final LongSupplier clock;
    private final long since;

    /** The group that was reported longest ago comes first. */
    private final Map<GroupKey, GroupTally> groups = new LinkedHashMap<>(16, 0.75f, true);

    private final RepeatedReports repeats = new RepeatedReports();
    private final RecordedLineBuffer lines = new RecordedLineBuffer();
    private final RateLimit traces = new RateLimit(TRACES_A_SECOND);
    private long droppedGroups;
    private volatile ApplicationClasses classes;

    /**
     * One report of an exception or line.
     *
     * @param logged null if an exception escaped a request
     * @param root null without an exception, like {@code chain}
     */
    private record Report(
            GroupKey key,
            @Nullable LoggedEvent logged,
            @Nullable Throwable root,
            @Nullable ExceptionChain chain,
            long time,
            String thread,
            Optional<String> route) {}

    ExceptionRecorder(ApplicationClasses classes, LongSupplier clock) {
        this.classes = classes;
        this.clock = clock;
        since = clock.getAsLong();
    }

    void recognise(ApplicationClasses current) {
        classes = current;
    }

    void logged(LoggedEvent event, Optional<String> route) {
        String thread = LogLines.name(event.thread());
        Throwable thrown = event.thrown();
        if (thrown == null) {
            take(new Report(GroupKey.ofStatement("", event, classes), event, null, null, event.time(), thread, route));
            return;
        }
        List<Throwable> unwrapped = ExceptionChain.unwrap(thrown);
        ExceptionChain chain = ExceptionChain.of(unwrapped);
        GroupKey key = GroupKey.ofThrow(chain, classes)
                .orElseGet(() -> GroupKey.ofStatement(chain.root().type(), event, classes));
        take(new Report(key, event, unwrapped.get(0), chain, event.time(), thread, route));
    }

    void escaped(Throwable thrown, Optional<String> route) {
        List<Throwable> unwrapped = ExceptionChain.unwrap(thrown);
        ExceptionChain chain = ExceptionChain.of(unwrapped);
        GroupKey key = GroupKey.ofThrow(chain, classes)
                .orElseGet(() -> new GroupKey(chain.root().type(), "", false, "", ""));
        String thread = LogLines.name(Thread.currentThread().getName());
        take(new Report(key, null, unwrapped.get(0), chain, clock.getAsLong(), thread, route));
    }

    ExceptionSummary summary(Function<String, ExceptionGroup.Novelty> noveltyOf) {
        List<Supplier<ExceptionGroup>> snapshots = new ArrayList<>();
        long dropped;
        synchronized (this) {
            for (GroupTally group : groups.values()) {
                Function<ExceptionGroup.Novelty, ExceptionGroup> snapshot = group.snapshot();
                snapshots.add(() -> snapshot.apply(noveltyOf.apply(group.fingerprint)));
            }
            dropped = droppedGroups;
        }
        List<ExceptionGroup> newestFirst = snapshots.stream()
                .map(Supplier::get)
                .sorted(Comparator.comparingLong(ExceptionGroup::last).reversed())
                .toList();
        return new ExceptionSummary(true, since, newestFirst, dropped);
    }

    RecordedLines lines() {
        List<Masked<LogLine>> kept;
        long lastDropped;
        synchronized (this) {
            kept = lines.lines();
            lastDropped = lines.lastDropped();
        }
        return new RecordedLines(true, kept.stream().map(Masked::get).toList(), clock.getAsLong(), lastDropped);
    }

    synchronized List<String> fingerprints() {
        return groups.values().stream().map(group -> group.fingerprint).toList();
    }

    private synchronized void take(Report report) {
        LoggedEvent logged = report.logged();
        Optional<GroupTally> counted = earlierGroup(report).map(groups::get);
        GroupTally group = counted.orElseGet(() -> groupOf(report));
        boolean needsTrace = counted.isEmpty() || logged != null;
        Optional<String> trace = needsTrace ? traceOf(report, group) : Optional.empty();
        if (counted.isEmpty()) {
            group.count(report.time(), logged == null ? "" : LogLines.name(logged.loggerName()));
            trace.ifPresent(whole -> group.sample(sampleOf(report, whole)));
        }
        group.note(logged == null ? LogLevel.ERROR : logged.level(), logged == null, report.route());
        if (logged != null) {
            lines.add(group.key, logged, trace.orElseGet(() -> withoutFrames(report)));
        }
    }

    private Optional<GroupKey> earlierGroup(Report report) {
        Throwable root = report.root();
        if (root == null) {
            return Optional.empty();
        }
        LoggedEvent logged = report.logged();
        return repeats.earlierGroup(
                root,
                requireNonNull(report.chain()).root().stack().length == 0 ? report.thread() : "",
                logged == null ? ESCAPE : sourceOf(logged),
                report.time(),
                report.key());
    }

    /** Tomcat logs the failure of a dispatch twice through one logger, in different words. */
    private static String sourceOf(LoggedEvent logged) {
        String message = String.valueOf(logged.message());
        return logged.backend() + " " + LogLines.name(logged.loggerName())
                + (message.contains("Servlet.service()") ? " " + message.hashCode() : "");
    }

    private GroupTally groupOf(Report report) {
        GroupTally group = groups.computeIfAbsent(
                report.key(), key -> new GroupTally(key, sampleOf(report, withoutFrames(report))));
        if (groups.size() > MOST_GROUPS) {
            groups.remove(groups.keySet().iterator().next());
            droppedGroups++;
        }
        return group;
    }

    /** Empty where writing it out would be too costly at this rate. */
    private Optional<String> traceOf(Report report, GroupTally group) {
        ExceptionChain chain = report.chain();
        if (chain == null) {
            return Optional.of("");
        }
        long now = clock.getAsLong();
        return group.traces.allows(now) && traces.allows(now) ? Optional.of(chain.trace(classes)) : Optional.empty();
    }

    private static String withoutFrames(Report report) {
        ExceptionChain chain = report.chain();
        return chain == null ? "" : chain.root().headline() + "\n\t... frames left out, because it came so often\n";
    }

    private static ExceptionSample sampleOf(Report report, String trace) {
        LoggedEvent event = report.logged();
        ExceptionChain chain = report.chain();
        String logged =
                event == null ? "" : LogLines.shortened(requireNonNullElse(event.message(), ""), LONGEST_MESSAGE);
        return new ExceptionSample(
                report.time(),
                report.thread(),
                chain == null ? logged : chain.root().message(),
                logged,
                trace);
    }
}
