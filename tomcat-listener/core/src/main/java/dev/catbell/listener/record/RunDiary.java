package dev.catbell.listener.record;

import dev.catbell.api.exceptions.ExceptionGroup;
import dev.catbell.api.record.RecordedEvent;
import dev.catbell.api.requests.ServedRequest;
import dev.catbell.common.record.LastSign;
import dev.catbell.common.record.RecordFolder;
import dev.catbell.common.record.RecordStream;
import dev.catbell.common.record.RowCodec;
import dev.catbell.common.record.SuddenEnd;
import dev.catbell.common.text.Durations;
import dev.catbell.listener.startup.StartupTracker;
import java.util.List;
import java.util.Optional;

/** Notes this run's start and end, and how the run before it ended if that could not say so itself. */
final class RunDiary {
    private final StartupTracker startup;
    private boolean toldOutcome;

    RunDiary(StartupTracker startup) {
        this.startup = startup;
    }

    /** Keeps what the run before has left open. Gives its sudden end, if it had one. */
    Optional<RecordedEvent> begin(long now, RecordFolder folder, Surroundings surroundings, RecordWriter writer) {
        Optional<LastSign> unended = folder.lastSign().filter(sign -> sign.phase() != LastSign.Phase.ENDED);
        Optional<RecordedEvent> death = unended.map(sign -> {
            SuddenEnd end = SuddenEnd.of(sign, surroundings.killsWhere(sign));
            return new RecordedEvent(sign.time(), RecordedEvent.DIED, "", true, end.title(), end.detail());
        });
        death.ifPresent(event -> writer.append(RecordStream.RUNS, now, event));
        keepOpen(now, folder, RecordStream.EXCEPTIONS, ExceptionGroup.class, writer);
        keepOpen(now, folder, RecordStream.REQUESTS, ServedRequest.class, writer);
        toldOutcome = startup.wasMissed();
        String process = "Process " + ProcessHandle.current().pid() + ".";
        writer.append(
                RecordStream.RUNS,
                now,
                startup.wasMissed()
                        ? new RecordedEvent(
                                now, RecordedEvent.ATTACHED, "", false, "The listener was attached", process)
                        : new RecordedEvent(
                                startup.beganAt(), RecordedEvent.STARTED, "", false, "It began to start", process));
        return death;
    }

    void noteOutcome(long now, RecordWriter writer) {
        if (!toldOutcome && startup.ended()) {
            toldOutcome = true;
            List<String> problems = startup.problems();
            long ended = Math.min(now, startup.beganAt() + startup.millis());
            writer.append(
                    RecordStream.RUNS,
                    now,
                    problems.isEmpty()
                            ? new RecordedEvent(
                                    ended,
                                    RecordedEvent.READY,
                                    "",
                                    false,
                                    "It was ready",
                                    "The start took " + Durations.formatMillis(startup.millis()) + ".")
                            : new RecordedEvent(
                                    ended,
                                    RecordedEvent.FAILED,
                                    "",
                                    true,
                                    "Its start failed",
                                    String.join(" ", problems)));
        }
    }

    static void noteEnd(long now, RunEnd how, RecordWriter writer) {
        writer.append(
                RecordStream.RUNS, now, new RecordedEvent(now, RecordedEvent.STOPPED, "", false, how.title(), ""));
    }

    private static <T extends Record> void keepOpen(
            long now, RecordFolder folder, RecordStream stream, Class<T> type, RecordWriter writer) {
        RecordFolder.read(folder.open(), stream, 0, new RowCodec<>(type)::read)
                .items()
                .forEach(row -> writer.append(stream, now, row));
    }
}
