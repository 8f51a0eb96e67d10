package dev.catbell.listener.exceptions;

import dev.catbell.api.BlindSpot;
import dev.catbell.api.exceptions.ExceptionSummary;
import dev.catbell.api.exceptions.ExceptionsMXBean;
import dev.catbell.api.exceptions.RecordedLines;
import dev.catbell.common.logging.LogLevel;
import dev.catbell.listener.feature.Feature;
import dev.catbell.listener.feature.PeriodicWork;
import dev.catbell.listener.host.Budget;
import dev.catbell.listener.host.Fuses;
import dev.catbell.listener.host.GraveErrors;
import dev.catbell.listener.host.ListenerSettings;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.ServerLog;
import dev.catbell.listener.host.Throwables;
import dev.catbell.listener.jmx.MXBeanRegistry;
import dev.catbell.listener.logging.CapturedEvent;
import dev.catbell.listener.logging.LogPipeline;
import dev.catbell.listener.logging.LoggedEvent;
import dev.catbell.listener.requests.RequestContext;
import dev.catbell.listener.requests.RequestTracker;
import dev.catbell.listener.stacks.ExceptionChain;
import dev.catbell.listener.stacks.Frames;
import dev.catbell.listener.state.StateFolder;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code catbell:type=Exceptions}. While recording is off, it takes no lines and holds nothing. */
public final class ExceptionsService implements ExceptionsMXBean, Feature {
    /** The class of SQL states for a connection that failed. */
    private static final String CONNECTION_EXCEPTION = "08";

    private final ListenerSettings settings;
    private final RequestTracker requests;
    private final LogPipeline pipeline;
    private final KnownExceptions known;
    private final EscapeObserver escapes;
    private final GraveErrors grave;
    private final PeriodicWork remembering = new PeriodicWork("exceptions", Duration.ofSeconds(1), this::remember);
    private volatile @Nullable ExceptionRecorder recorder;
    private boolean rehearsed;

    public ExceptionsService(
            ListenerSettings settings, RequestTracker requests, LogPipeline pipeline, StateFolder folder, Fuses fuses) {
        this.settings = settings;
        this.requests = requests;
        this.pipeline = pipeline;
        known = new KnownExceptions(folder);
        grave = fuses.graveErrors();
        escapes = new EscapeObserver(
                this::escaped, this::handled, fuses.add("the recording of exceptions that escape a request"));
    }

    @Override
    public ExceptionSummary getSummary() {
        ExceptionRecorder current = recorder;
        return current == null ? new ExceptionSummary(false, 0, List.of(), 0) : current.summary(known::noveltyOf);
    }

    @Override
    public RecordedLines getLines() {
        ExceptionRecorder current = recorder;
        return current == null ? new RecordedLines(false, List.of(), System.currentTimeMillis(), 0) : current.lines();
    }

    @Override
    public List<BlindSpot> getBlindSpots() {
        return Stream.concat(pipeline.blindSpots().stream(), escapes.fuse().blindSpot().stream())
                .toList();
    }

    @Override
    public void publish(MXBeanRegistry mbeans) {
        mbeans.addMasked(ExceptionsMXBean.class, this);
    }

    @Override
    public void configure() {
        setRecording(settings.flag("recording", true));
    }

    @Override
    public List<PeriodicWork> periodicWork() {
        return recorder == null ? List.of() : List.of(remembering);
    }

    @Override
    public void close() {
        ExceptionRecorder last = recorder;
        setRecording(false);
        if (last != null) {
            known.remember(last.fingerprints(), true);
        }
    }

    private synchronized void setRecording(boolean wanted) {
        if (wanted && recorder == null) {
            ExceptionRecorder begun = newRecorder();
            recorder = begun;
            pipeline.subscribe(
                    LogLevel.WARN,
                    event -> {
                        if (!isOwnNotice(event)) {
                            begun.logged(noteIfGrave(event), currentRoute());
                        }
                    },
                    () -> begun.equals(recorder));
        } else if (!wanted) {
            recorder = null;
        }
        requests.setObserving(escapes, wanted);
    }

    /** The listener logs only its notices as errors, and they tell of faults that are listed anyway. */
    private static boolean isOwnNotice(CapturedEvent event) {
        return event.level() == LogLevel.ERROR && event.logger().equals(ServerLog.LOGGER);
    }

    private Optional<String> currentRoute() {
        RequestContext request = requests.current();
        return request == null ? Optional.empty() : request.route();
    }

    private void escaped(Throwable thrown, RequestContext request) {
        ExceptionRecorder current = recorder;
        if (current != null) {
            current.escaped(noteIfGrave(capture(thrown)), request.route());
        }
    }

    /** The application has reported this one to nobody, so its message is asked for only if the type matters. */
    private void handled(Throwable thrown) {
        for (Throwable cause : Throwables.innermost(thrown, ExceptionChain.MOST_CAUSES)) {
            if (cause instanceof OutOfMemoryError || Reflect.isA(cause, "java.sql.SQLException")) {
                noteIfGrave(capture(cause));
            }
        }
    }

    private CapturedEvent noteIfGrave(CapturedEvent event) {
        ExceptionChain chain = event.chain();
        if (chain == null) {
            return event;
        }
        for (ExceptionChain.Cause cause : chain.causes()) {
            // Netty has a subclass for direct memory.
            if (cause.type().endsWith("OutOfMemoryError") || cause.type().endsWith("OutOfDirectMemoryError")) {
                Optional<StackTraceElement> own = event.classes().ownFrame(cause.stack());
                grave.ranOutOfMemory(cause.message(), own.isPresent() ? Frames.text(own.get()) : "");
            }
        }
        if (chain.sqlState().startsWith(CONNECTION_EXCEPTION)) {
            grave.connectionFailed(chain.root().headline());
        }
        return event;
    }

    private CapturedEvent capture(@Nullable Throwable thrown) {
        String thread = Thread.currentThread().getName();
        return pipeline.capture(
                new LoggedEvent("", System.currentTimeMillis(), LogLevel.ERROR, "", thread, "", thrown));
    }

    /** Notes the groups for the next start. */
    private void remember() {
        ExceptionRecorder current = recorder;
        if (current != null) {
            rehearseOnce();
            known.remember(current.fingerprints(), false);
        }
    }

    /** The first exception may be the one that tells of a full Metaspace, when no class can be loaded to record it. */
    private void rehearseOnce() {
        if (!rehearsed) {
            rehearsed = true;
            ExceptionRecorder scratch = newRecorder();
            scratch.logged(capture(null), Optional.empty());
            scratch.logged(capture(new IllegalStateException("/a?b=c password=d")), Optional.empty());
        }
    }

    private static ExceptionRecorder newRecorder() {
        return new ExceptionRecorder(
                System::currentTimeMillis, Budget.EXCEPTION_GROUPS.bytes(), Budget.RECORDED_LINES.bytes());
    }
}
