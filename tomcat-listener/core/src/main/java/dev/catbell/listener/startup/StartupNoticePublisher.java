package dev.catbell.listener.startup;

import dev.catbell.api.node.NodeMXBean;
import dev.catbell.api.node.StartupNotice;
import dev.catbell.common.notice.Notice;
import dev.catbell.common.notice.Notifier;
import dev.catbell.common.notice.Notifiers;
import dev.catbell.common.threads.DaemonThreads;
import dev.catbell.listener.host.ListenerSettings;
import dev.catbell.listener.host.ServerLog;
import dev.catbell.listener.host.ThreadShutdown;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Sees to it that the start-up notice is shown once: by the app that watches the node, or else by the node. */
public final class StartupNoticePublisher {
    private static final long WATCH_NANOS = TimeUnit.SECONDS.toNanos(NodeMXBean.WATCH_SECONDS);
    private static final int LAST_WORDS_MILLIS = 6000;
    private static final int INTERRUPT_MILLIS = 1000;

    private final ListenerSettings settings;
    private final ServerLog log;
    private final LongSupplier nanos;
    private long watchedUntil;
    private @Nullable Notice notice;
    private boolean leftToWatchers;
    private String taker = "";
    private long takenUntil;
    private boolean taken;
    private @Nullable Thread showing;

    public StartupNoticePublisher(ListenerSettings settings, LongSupplier nanos, ServerLog log) {
        this.nanos = nanos;
        watchedUntil = nanos.getAsLong();
        this.settings = settings;
        this.log = log;
    }

    /** Takes the notice, and returns at once. */
    public synchronized void publish(Notice ready) {
        if (!choice().equals("off")) {
            notice = ready;
            taken = taker().isPresent();
            showUnlessWatched();
        }
    }

    /** Shows a notice that is still held back, once nobody watches. */
    public synchronized void showUnlessWatched() {
        if (nanos.getAsLong() - watchedUntil >= 0) {
            showNow();
        }
    }

    /** Shows a notice that is also in the history, unless an app is watching and will find it there. It blocks. */
    public void showOtherUnlessWatched(Notice other) {
        boolean watched;
        synchronized (this) {
            watched = nanos.getAsLong() - watchedUntil < 0 || taker().isPresent();
        }
        if (!watched && !choice().equals("off")) {
            log.guard("show the notice", () -> show(other, false));
        }
    }

    /** Makes sure of bad news from a JVM that is about to exit, and waits a little until it is out. */
    public void publishLast(Notice failure) {
        Thread thread;
        synchronized (this) {
            if (!choice().equals("off") && (notice == null || !notice.failure())) {
                notice = failure;
                taken = taker().isPresent();
                leftToWatchers = false;
                showing = null;
            }
            showNow();
            thread = showing;
        }
        ThreadShutdown.await(thread, LAST_WORDS_MILLIS);
    }

    /** Leaves the notices of the next moments to someone who rings by themselves. False if that of the start is out already. */
    public synchronized boolean leaveTo(String author, Duration period) {
        taker = author;
        takenUntil = nanos.getAsLong() + period.toNanos();
        return notice == null || taken;
    }

    /** Who rings in the node's place at present. */
    public synchronized Optional<String> taker() {
        return taker.isEmpty() || nanos.getAsLong() - takenUntil >= 0 ? Optional.empty() : Optional.of(taker);
    }

    /** Notes that an app is watching, and leaves it a notice that was held back. */
    public synchronized void watch() {
        watchedUntil = nanos.getAsLong() + WATCH_NANOS;
        leftToWatchers |= notice != null && showing == null && !taken;
    }

    public synchronized @Nullable StartupNotice current() {
        return notice == null
                ? null
                : new StartupNotice(notice.title(), notice.message(), notice.failure(), leftToWatchers);
    }

    /** Ends a notifier that is still running. */
    public void close() {
        Thread thread;
        synchronized (this) {
            thread = showing;
        }
        ThreadShutdown.stop(thread, INTERRUPT_MILLIS);
    }

    private void showNow() {
        Notice due = notice;
        if (due != null && showing == null && !leftToWatchers) {
            boolean silently = taken;
            showing = DaemonThreads.start("notice", () -> log.guard("show the notice", () -> show(due, silently)));
        }
    }

    private void show(Notice due, boolean silently) {
        if (silently || choice().equals("log") || !notifier().show(due)) {
            log.write(
                    due.failure() ? System.Logger.Level.ERROR : System.Logger.Level.INFO,
                    due.title() + ". " + due.message());
        }
    }

    private String choice() {
        return settings.get("notifier")
                .orElse(settings.get("notifierCommand").isPresent() ? "command" : "auto")
                .toLowerCase(Locale.ROOT);
    }

    private Notifier notifier() {
        Notifiers notifiers = new Notifiers(System.getenv());
        return switch (choice()) {
            case "auto" -> notifiers.auto();
            case "growl" -> notifiers.growl();
            case "system" -> notifiers.system();
            case "tray" -> notifiers.tray();
            case "command" -> {
                if (settings.get("notifierCommand").isEmpty()) {
                    log.warn("notifier=\"command\" needs the attribute notifierCommand.");
                }
                yield notifiers.command(settings.get("notifierCommand").orElse(""));
            }
            default -> {
                log.warn("notifier=\"" + choice()
                        + "\" is taken as auto. Use auto, growl, system, tray, log, command or off.");
                yield notifiers.auto();
            }
        };
    }
}
