package dev.catbell.listener.record;

import dev.catbell.api.node.NodeState;
import dev.catbell.api.record.RecordStatus;
import dev.catbell.api.record.RecordedEvent;
import dev.catbell.common.record.LastSign;
import dev.catbell.common.record.RecordFolder;
import dev.catbell.common.record.RecordStream;
import dev.catbell.common.text.Durations;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One run's writing of the record, turn by turn. */
final class RecordKeeper {
    private static final long BETWEEN_SIGNS_MILLIS = TimeUnit.SECONDS.toMillis(3);
    private static final long BETWEEN_LOG_SEARCHES_MILLIS = TimeUnit.MINUTES.toMillis(1);
    private static final Duration LASTING = Duration.ofSeconds(1);
    private static final int MOST_IN_FLIGHT = 3;

    private final RecordSources sources;
    private final FigureSampler figures;
    private final RecordWriter writer;
    private final Surroundings surroundings;
    private final RunDiary runs;
    private final FindingDiary findings;
    private final OpenWindow window = new OpenWindow();
    private final @Nullable RecordedEvent deathBefore;
    private volatile String logFile = "";
    private long searchedAt;
    private long signedAt;
    private boolean ended;

    RecordKeeper(
            long now,
            RecordFolder folder,
            RecordWriter writer,
            Surroundings surroundings,
            RecordSources sources,
            FigureSampler figures) {
        this.sources = sources;
        this.figures = figures;
        this.writer = writer;
        this.surroundings = surroundings;
        runs = new RunDiary(sources.startup());
        findings = new FindingDiary(sources.threads()::getRecentSummary);
        deathBefore = runs.begin(now, folder, surroundings, writer).orElse(null);
        sign(now, LastSign.Phase.RUNNING, List.of());
    }

    RecordStatus status(long now, RecordFolder folder) {
        RecordedEvent alarm = findings.lastAlarm();
        return new RecordStatus(
                true,
                now,
                folder.begins(),
                folder.path().toString(),
                logFile,
                writer.problem(),
                surroundings.fleeting(),
                alarm == null ? deathBefore : alarm);
    }

    void turn(long now) {
        if (ended) {
            return;
        }
        runs.noteOutcome(now, writer);
        figures.sample(now, sources.health()::getHistory, writer, false);
        boolean stopping = sources.startup().state() == NodeState.STOPPING;
        if (stopping || Math.abs(now - signedAt) >= BETWEEN_SIGNS_MILLIS) {
            sign(now, stopping ? LastSign.Phase.STOPPING : LastSign.Phase.RUNNING, openRows(now, false));
        }
        sources.health().freshFindings().ifPresent(found -> findings.note(now, found, writer));
    }

    /** Writes all that is open, and the end. Only the first call does anything. */
    void end(long now, RunEnd how) {
        if (!ended) {
            ended = true;
            runs.noteOutcome(now, writer);
            figures.sample(now, sources.health()::getHistory, writer, true);
            List<RecordWriter.OpenRow> none = openRows(now, true);
            RunDiary.noteEnd(now, how, writer);
            sign(now, LastSign.Phase.ENDED, none);
        }
    }

    private List<RecordWriter.OpenRow> openRows(long now, boolean last) {
        return window.update(
                now,
                sources.exceptions().getSummary().groups(),
                sources.requests().getSlowest(),
                writer,
                last);
    }

    private void sign(long now, LastSign.Phase phase, List<RecordWriter.OpenRow> open) {
        if (logFile.isEmpty() || Math.abs(now - searchedAt) > BETWEEN_LOG_SEARCHES_MILLIS) {
            logFile = surroundings.logFile();
            searchedAt = now;
        }
        List<String> inFlight = sources.tracker().inFlight().stream()
                .filter(request -> request.age().compareTo(LASTING) > 0)
                .limit(MOST_IN_FLIGHT)
                .map(request -> request.title() + " for " + Durations.format(request.age())
                        + request.sightings()
                                .map(seen -> ", " + seen.last().place().describe())
                                .orElse(""))
                .toList();
        List<RecordWriter.OpenRow> rows = new ArrayList<>(open);
        rows.add(0, new RecordWriter.OpenRow(RecordStream.SIGN, surroundings.sign(now, phase, logFile, inFlight)));
        writer.replaceOpen(now, rows);
        signedAt = now;
    }
}
