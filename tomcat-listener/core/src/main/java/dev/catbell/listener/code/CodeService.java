package dev.catbell.listener.code;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.code.CodeLocation;
import dev.catbell.api.code.CodeMXBean;
import dev.catbell.api.code.Reload;
import dev.catbell.api.code.RunningCode;
import dev.catbell.listener.changes.ChangeHistory;
import dev.catbell.listener.changes.RequestAuthor;
import dev.catbell.listener.config.ConfigSecrets;
import dev.catbell.listener.feature.Feature;
import dev.catbell.listener.feature.PeriodicWork;
import dev.catbell.listener.host.Budget;
import dev.catbell.listener.host.ListenerSettings;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.jmx.MXBeanRegistry;
import dev.catbell.listener.startup.StartupNoticePublisher;
import dev.catbell.listener.startup.StartupTracker;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.catalina.Context;
import org.apache.catalina.Server;
import org.jspecify.annotations.Nullable;

/** {@code catbell:type=Code}. The files are read after each start, on a thread of its own. */
public final class CodeService implements CodeMXBean, Feature {
    private static final int PATIENCE_SECONDS = 3;

    private final Scopes scopes;
    private final ListenerSettings settings;
    private final StartupTracker startup;
    private final StartupNoticePublisher notices;
    private final BooleanSupplier restartsItself;
    private final Places places;
    private final Reloader reloader;
    private final DebuggerWatch debugger = new DebuggerWatch();
    private final PeriodicWork work = new PeriodicWork("code", Duration.ofSeconds(1), this::turn);
    private final long since = System.nanoTime();
    private volatile List<String> overwrittenJars = List.of();

    private final AtomicReference<@Nullable CompletableFuture<List<RunningCode>>> asked = new AtomicReference<>();

    // Only the periodic work's thread reads files and uses these two, so a slow disk holds up no caller for long.

    private final Map<Scope, Baseline> ofWebapps = new WeakHashMap<>();
    private @Nullable Baseline ofProcess;

    public CodeService(
            Server server,
            Scopes scopes,
            ListenerSettings settings,
            StartupTracker startup,
            StartupNoticePublisher notices,
            ChangeHistory history,
            ConfigSecrets secrets,
            BooleanSupplier restartsItself) {
        this.scopes = scopes;
        this.settings = settings;
        this.startup = startup;
        this.notices = notices;
        this.restartsItself = restartsItself;
        places = new Places(server, scopes);
        reloader = new Reloader(
                places, startup, history, text -> secrets.upToDate().mask(text));
    }

    /** The jars on the class path that were found written over, up to a second ago. */
    public List<String> overwrittenJars() {
        return overwrittenJars;
    }

    @Override
    public void publish(MXBeanRegistry mbeans) {
        mbeans.add(CodeMXBean.class, this);
    }

    @Override
    public List<PeriodicWork> periodicWork() {
        return isLocal() ? List.of(work) : List.of();
    }

    @Override
    public void webappsChanged() {
        scopes.webapps().forEach(webapp -> places.warOf(webapp.context()));
        work.runAfter(0);
    }

    @Override
    public List<CodeLocation> getLocations() {
        List<CodeLocation> all = new ArrayList<>();
        places.ofProcess()
                .forEach(place -> all.add(new CodeLocation("", place.path().toString(), place.kind())));
        for (Context webapp : places.webapps()) {
            places.of(webapp)
                    .forEach(place -> all.add(new CodeLocation(
                            Scope.nameOf(webapp.getPath()), place.path().toString(), place.kind())));
        }
        for (Scope webapp : startup.ended() ? scopes.webapps() : List.<Scope>of()) {
            ServedFiles.staticFolders(webapp)
                    .forEach(folder ->
                            all.add(new CodeLocation(webapp.name(), folder.toString(), CodeLocation.Kind.STATIC)));
        }
        return all;
    }

    @Override
    public boolean getRestartsItself() {
        return restartsItself.getAsBoolean();
    }

    @Override
    public long getMillisSinceLastStart() {
        return startup.millisSinceLastStart();
    }

    @Override
    public Reload getLastReload() {
        return reloader.last();
    }

    @Override
    public List<RunningCode> compare() {
        if (!isLocal()) {
            throw new IllegalStateException("This node does not compare its files, because its localConnector is off.");
        }
        CompletableFuture<List<RunningCode>> answer =
                asked.updateAndGet(open -> open == null ? new CompletableFuture<>() : open);
        work.runAfter(0);
        try {
            return requireNonNull(answer).get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException e) {
            throw new IllegalStateException("It could not compare its files: " + e.getCause() + ".", e);
        } catch (TimeoutException e) {
            throw new IllegalStateException(STILL_READING, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(STILL_READING, e);
        }
    }

    @Override
    public Reload reload(String webapp, String author) {
        return reloader.begin(requireNonNullElse(webapp, ""), author);
    }

    @Override
    public boolean takeNotices(String author) {
        return notices.leaveTo(RequestAuthor.or(author), Duration.ofSeconds(NOTICE_SECONDS));
    }

    private RunningCode compare(Context webapp) {
        // SAP Commerce's webapps share the platform's Spring context, which a reload does not renew.
        RunningCode.Need need = reloader.canReload(webapp) && scopes.platform().isEmpty()
                ? RunningCode.Need.RELOAD
                : RunningCode.Need.RESTART;
        String path = Scope.nameOf(webapp.getPath());
        Scope scope = scopes.of(webapp);
        if (scope == null || !startup.problemsOf(List.of(path)).isEmpty()) {
            return new RunningCode(path, 0, need, List.of(), 0, 0, 0, false, RunningCode.NOT_RUNNING);
        }
        return baselineOf(scope)
                .compare(path, need, new ServedFiles(List.of(scope)), debugger.doubtSince(scope.startedAt()));
    }

    private void turn() {
        CompletableFuture<List<RunningCode>> answer = asked.getAndSet(null);
        try {
            debugger.look();
            List<Scope> running = scopes.webapps();
            ofWebapps.keySet().retainAll(running);
            // SAP Commerce has its class loader only with its first webapp.
            if (!running.isEmpty() || startup.ended()) {
                overwrittenJars = process().overwrittenJars();
            }
            running.forEach(this::baselineOf);
            if (answer != null) {
                answer.complete(compareAll());
            }
        } catch (RuntimeException | LinkageError e) {
            // A webapp may have stopped meanwhile. The next turn tries again.
            if (answer != null) {
                answer.completeExceptionally(e);
            }
        }
    }

    private List<RunningCode> compareAll() {
        // A context that is being made has its lock, and its beans cannot be asked.
        List<Scope> settled = startup.ended() && places.embedsTomcat() ? scopes.webapps() : List.of();
        List<RunningCode> all = new ArrayList<>();
        all.add(process().compare("", RunningCode.Need.RESTART, new ServedFiles(settled), debugger.doubtSince(since)));
        places.webapps().stream()
                .filter(webapp -> !places.of(webapp).isEmpty())
                .map(this::compare)
                .forEach(all::add);
        return all;
    }

    private Baseline baselineOf(Scope webapp) {
        Baseline known = ofWebapps.get(webapp);
        if (known == null) {
            known = new Baseline(places.of(webapp.context()), startup.beganAt(webapp.context()), room());
            ofWebapps.put(webapp, known);
        }
        return known;
    }

    private Baseline process() {
        Baseline known = ofProcess != null ? ofProcess : new Baseline(places.ofProcess(), startup.beganAt(), room());
        ofProcess = scopes.webapps().isEmpty() && !startup.ended() ? null : known;
        return known;
    }

    private int room() {
        return Budget.CHECKSUMS.count(FileChecksums.BYTES_OF_EACH)
                - Stream.concat(Stream.ofNullable(ofProcess), ofWebapps.values().stream())
                        .mapToInt(Baseline::size)
                        .sum();
    }

    /** Only an app on the same machine asks, so a node that is closed to those spares itself the reading. */
    private boolean isLocal() {
        return settings.flag("localConnector", true);
    }
}
