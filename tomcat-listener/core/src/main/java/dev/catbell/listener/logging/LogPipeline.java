package dev.catbell.listener.logging;

import static java.util.Objects.requireNonNull;

import dev.catbell.api.BlindSpot;
import dev.catbell.common.logging.LogLevel;
import dev.catbell.common.secrets.KnownSecrets;
import dev.catbell.listener.feature.Feature;
import dev.catbell.listener.feature.PeriodicWork;
import dev.catbell.listener.host.Fuse;
import dev.catbell.listener.host.Fuses;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.host.ServerLog;
import dev.catbell.listener.stacks.ApplicationClasses;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Captures each logged event once, whichever back end has it, and hands it to the features that read logs. Without any
 * of them it is attached to nothing.
 */
public final class LogPipeline implements Feature {
    private final LogStores stores;
    private final Scopes scopes;
    private final Supplier<KnownSecrets> secrets;
    private final Fuse fuse;
    private final ServerLog log;
    private final LogReader reader;
    private final Map<LogStore, LogTap> taps = new HashMap<>();
    private final List<Subscription> subscriptions = new CopyOnWriteArrayList<>();

    /** A reloaded configuration drops the taps without notice. */
    private final PeriodicWork following = new PeriodicWork("logs", Duration.ofSeconds(1), this::refresh);

    private volatile ApplicationClasses classes = new ApplicationClasses(name -> false);

    private record Subscription(
            LogLevel lowest,
            BooleanSupplier wantsAnyLevel,
            Consumer<CapturedEvent> subscriber,
            BooleanSupplier lasts) {}

    /** {@code secrets} is asked for each line, and must not wait. */
    public LogPipeline(LogStores stores, Scopes scopes, Supplier<KnownSecrets> secrets, Fuses fuses, ServerLog log) {
        this.stores = stores;
        this.scopes = scopes;
        this.secrets = secrets;
        this.log = log;
        fuse = fuses.add("the reading of log lines");
        reader = new LogReader(this::distribute, this::wantsAnyLevel, fuse);
    }

    /**
     * Hands events to a subscriber, on the threads that log them.
     *
     * @param lasts is asked about once a second, and ends the subscription with its first no. It must take no lock that
     *     is held around a call of this class.
     */
    public synchronized void subscribe(LogLevel lowest, Consumer<CapturedEvent> subscriber, BooleanSupplier lasts) {
        subscriptions.add(new Subscription(lowest, () -> false, subscriber, lasts));
        webappsChanged();
    }

    /** The same for all lines of some threads. {@code wanted} is asked on the thread that logs, before a line costs anything. */
    synchronized void subscribeWhere(
            BooleanSupplier wanted, Consumer<CapturedEvent> subscriber, BooleanSupplier lasts) {
        subscriptions.add(new Subscription(LogLevel.OFF, wanted, subscriber, lasts));
        webappsChanged();
    }

    /** Captures an event that no back end has reported. */
    public CapturedEvent capture(LoggedEvent event) {
        return new CapturedEvent(event, classes, secrets.get());
    }

    /** The logging systems whose lines are not read, and the lines that were missed. */
    public List<BlindSpot> blindSpots() {
        return Stream.concat(stores.blindSpots().stream(), fuse.blindSpot().stream())
                .toList();
    }

    /** Follows the subscriptions, the webapps and their configurations as they are now. */
    public synchronized void refresh() {
        subscriptions.removeIf(subscription -> !subscription.lasts().getAsBoolean());
        reader.setLowest(subscriptions.stream()
                .map(Subscription::lowest)
                .min(Comparator.naturalOrder())
                .orElse(LogLevel.OFF));
        if (subscriptions.isEmpty()) {
            attachTo(List.of());
        } else {
            attachTo(reader.unobtrusive() ? stores.inUse().items() : stores.all());
        }
    }

    @Override
    public List<PeriodicWork> periodicWork() {
        return List.of(following);
    }

    @Override
    public synchronized void webappsChanged() {
        if (!subscriptions.isEmpty()) {
            classes = ApplicationClasses.of(scopes);
        }
        refresh();
    }

    @Override
    public synchronized void close() {
        subscriptions.clear();
        refresh();
    }

    private boolean wantsAnyLevel() {
        for (Subscription subscription : subscriptions) {
            if (subscription.wantsAnyLevel().getAsBoolean()) {
                return true;
            }
        }
        return false;
    }

    private void distribute(LoggedEvent event) {
        CapturedEvent captured = capture(event);
        for (Subscription subscription : subscriptions) {
            if (subscription.lowest().admits(event.level())
                    || subscription.wantsAnyLevel().getAsBoolean()) {
                subscription.subscriber().accept(captured);
            }
        }
    }

    private void attachTo(List<LogStore> wanted) {
        for (LogStore store : List.copyOf(taps.keySet())) {
            if (!wanted.contains(store)) {
                log.guard("stop reading " + store.place(), requireNonNull(taps.remove(store))::close);
            }
        }
        for (LogStore store : wanted) {
            log.guard(
                    "read the lines of " + store.place(),
                    () -> taps.computeIfAbsent(store, first -> store.tap(reader))
                            .refresh());
        }
    }
}
