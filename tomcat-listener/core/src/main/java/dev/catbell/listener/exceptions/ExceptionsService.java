package dev.catbell.listener.exceptions;

import dev.catbell.api.BlindSpot;
import dev.catbell.api.exceptions.ExceptionSummary;
import dev.catbell.api.exceptions.ExceptionsMXBean;
import dev.catbell.api.exceptions.RecordedLines;
import dev.catbell.listener.host.RequestObservers;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.host.ServerLog;
import dev.catbell.listener.logging.LogStores;
import dev.catbell.listener.logging.LogTaps;
import dev.catbell.listener.profile.ApplicationClasses;
import dev.catbell.listener.state.StateFolder;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** {@code catbell:type=Exceptions}. While recording is off, it is attached to nothing and holds nothing. */
public final class ExceptionsService implements ExceptionsMXBean {
    private final RequestObservers observers;
    private final Scopes scopes;
    private final LogStores stores;
    private final KnownExceptions known;
    private final Supplier<Optional<String>> currentRoute;
    private final ServerLog log;
    private volatile @Nullable Recording recording;
    private boolean closed;

    private record Recording(ExceptionRecorder recorder, LogTaps taps) {}

    public ExceptionsService(
            RequestObservers observers,
            Scopes scopes,
            LogStores stores,
            StateFolder folder,
            Supplier<Optional<String>> currentRoute,
            ServerLog log) {
        this.observers = observers;
        this.scopes = scopes;
        this.stores = stores;
        this.currentRoute = currentRoute;
        this.log = log;
        known = new KnownExceptions(folder);
    }

    @Override
    public ExceptionSummary getSummary() {
        Recording current = recording;
        return current == null
                ? new ExceptionSummary(false, 0, List.of(), 0)
                : current.recorder().summary(known::noveltyOf);
    }

    @Override
    public RecordedLines getLines() {
        Recording current = recording;
        return current == null
                ? new RecordedLines(false, List.of(), System.currentTimeMillis(), 0)
                : current.recorder().lines();
    }

    @Override
    public List<BlindSpot> getBlindSpots() {
        return stores.blindSpots();
    }

    /** Begins or ends the recording. */
    public synchronized void setRecording(boolean wanted) {
        Recording current = recording;
        if (wanted && current == null && !closed) {
            ExceptionRecorder recorder =
                    new ExceptionRecorder(ApplicationClasses.of(scopes), System::currentTimeMillis);
            LogTaps taps = LogTaps.forWarnings(stores, event -> recorder.logged(event, currentRoute.get()), log);
            observers.set(
                    RequestObservers.Stage.ESCAPES,
                    new EscapeObserver(thrown -> recorder.escaped(thrown, currentRoute.get())));
            recording = new Recording(recorder, taps);
            taps.refresh();
        } else if (!wanted && current != null) {
            recording = null;
            current.taps().close();
            observers.remove(RequestObservers.Stage.ESCAPES);
        }
    }

    /** Attaches to the webapps that have come, and lets go of those that have gone. */
    public synchronized void webappsChanged() {
        Recording current = recording;
        if (current != null) {
            current.recorder().recognise(ApplicationClasses.of(scopes));
            current.taps().refresh();
        }
    }

    /** Follows reloaded configurations, and notes the groups for the next start. */
    public void watch() {
        synchronized (this) {
            Recording current = recording;
            if (current != null) {
                current.taps().refresh();
            }
        }
        remember(false);
    }

    public synchronized void close() {
        closed = true;
        try {
            remember(true);
        } finally {
            setRecording(false);
        }
    }

    private void remember(boolean atEnd) {
        Recording current = recording;
        if (current != null) {
            known.remember(current.recorder().fingerprints(), atEnd);
        }
    }
}
