package dev.catbell.listener;

import dev.catbell.common.threads.DaemonThreads;
import dev.catbell.listener.attach.NewServers;
import dev.catbell.listener.attach.RecordLinkage;
import dev.catbell.listener.attach.ServerFinder;
import dev.catbell.listener.boot.BootContexts;
import dev.catbell.listener.boot.BootHook;
import dev.catbell.listener.host.ServerLog;
import dev.catbell.listener.host.ThreadShutdown;
import java.lang.instrument.Instrumentation;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.catalina.Lifecycle;
import org.apache.catalina.LifecycleEvent;
import org.apache.catalina.LifecycleListener;
import org.apache.catalina.LifecycleState;
import org.apache.catalina.Server;
import org.jspecify.annotations.Nullable;

/**
 * Runs the listener in a Tomcat whose {@code server.xml} does not name it. It is public only for the Java agent, which
 * calls it from another class loader.
 */
public final class ServerAttachment {
    private static final int SEARCH_PAUSE_MILLIS = 50;
    private static final int SEARCH_END_MILLIS = 5000;

    private final Map<String, String> attributes;
    private final ServerLog log = new ServerLog();
    private final AtomicReference<@Nullable RunningCatbell> running = new AtomicReference<>();
    private final EarlyStarts early;
    private volatile boolean ended;

    private ServerAttachment(Map<String, String> attributes) {
        this.attributes = attributes;
        early = new EarlyStarts(attributes, log);
    }

    /** For {@code -javaagent}: runs the listener in each server that this JVM creates, one at a time. */
    public static void awaitServers(String options) {
        ServerAttachment attachment = new ServerAttachment(AgentOptions.parse(options, new ServerLog()::warn));
        NewServers.watch(attachment::serverCreated);
    }

    /**
     * For {@code -javaagent} on Spring Boot: follows each start from before its Tomcat.
     *
     * @return what does the work of {@link #awaitServers}, to be run once Tomcat is being created
     */
    public static Runnable awaitApplications(String options, Instrumentation instrumentation) {
        ServerAttachment attachment = new ServerAttachment(AgentOptions.parse(options, new ServerLog()::warn));
        attachment.log.guard(
                "hook into Spring Boot",
                () -> new BootHook(Server.class.getClassLoader(), attachment::applicationRuns, attachment.log)
                        .install(instrumentation));
        return () -> NewServers.watch(attachment::serverCreated);
    }

    /**
     * For {@code catbell attach}: runs the listener in the present server, and in any that takes its place.
     *
     * @return what detaches the listener; null if there is no server
     * @throws IllegalStateException with the reason, if the listener could not be announced to the app
     */
    public static @Nullable Runnable attach(Map<String, String> attributes) {
        Optional<Server> server = ServerFinder.find();
        if (server.isEmpty()) {
            return null;
        }
        ServerAttachment attachment = new ServerAttachment(attributes);
        Optional<String> problem = attachment
                .join(server.get(), true)
                .map(RunningCatbell::awaitAnnouncement)
                .orElse(Optional.of("Another listener started in it at the same moment."));
        if (problem.isPresent()) {
            attachment.end(RunningCatbell::stop);
            throw new IllegalStateException(problem.get());
        }
        Runnable unwatch = NewServers.watch(attachment::serverCreated);
        return () -> {
            unwatch.run();
            attachment.end(RunningCatbell::stop);
            attachment.log.guard("let go of the listener's classes", RecordLinkage::displace);
        };
    }

    /** For {@link EmbeddedCatbell}. It gives what stops the listener again. */
    static Runnable embed(Map<String, String> attributes) {
        ServerAttachment attachment = new ServerAttachment(attributes);
        AtomicReference<@Nullable Thread> search = new AtomicReference<>();
        attachment.log.guard("start", () -> {
            if (attachment.joinIfFound()) {
                return;
            }
            if (BootContexts.onClassPath()) {
                search.set(DaemonThreads.start("search", () -> attachment.log.guard("start", attachment::search)));
            } else {
                attachment.log.warn(
                        "No Tomcat server has registered its MBeans in this JVM, so the listener stays idle.");
            }
        });
        return () -> {
            attachment.ended = true;
            ThreadShutdown.await(search.get(), SEARCH_END_MILLIS);
            attachment.end(RunningCatbell::stopOnceSettled);
        };
    }

    /** A bean may be created before Spring Boot has created its Tomcat. */
    private void search() {
        while (!ended && !joinIfFound()) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(SEARCH_PAUSE_MILLIS));
        }
    }

    private boolean joinIfFound() {
        Optional<Server> server = ServerFinder.find();
        server.ifPresent(found -> join(found, false));
        return server.isPresent();
    }

    /** A further application beside the one that serves is left alone. */
    private void applicationRuns(Object application) {
        if (running.get() == null) {
            early.follow(application);
        }
    }

    /** A second server beside the first, such as that of Spring Boot's management port, is left alone. */
    private void serverCreated(Server server) {
        log.guard("start", () -> {
            if (running.get() != null) {
                return;
            }
            early.serverCreated(server);
            if (BootContexts.embeds(server) && BootContexts.of(server).isEmpty()) {
                joinOnceStarted(server);
            } else {
                join(server, false);
            }
        });
    }

    /** Without Spring Boot's shutdown hook, its context can be found only once the webapp has started. */
    private void joinOnceStarted(Server server) {
        server.addLifecycleListener(new LifecycleListener() {
            @Override
            public void lifecycleEvent(LifecycleEvent event) {
                if (event.getType().equals(Lifecycle.AFTER_START_EVENT)) {
                    server.removeLifecycleListener(this);
                    log.guard("start", () -> join(server, false));
                }
            }
        });
    }

    private synchronized Optional<RunningCatbell> join(Server server, boolean attached) {
        KeptConfig kept = early.kept();
        Optional<RunningCatbell> started = ended
                ? Optional.empty()
                : RunningCatbell.start(server, kept.withJournal(attributes), attached, early.handOver(), log);
        kept.withdraw();
        started.ifPresent(catbell -> follow(server, catbell));
        return started;
    }

    private void follow(Server server, RunningCatbell catbell) {
        LifecycleListener listener =
                event -> log.guard("handle the server's " + event.getType(), () -> catbell.on(event.getType()));
        running.set(catbell);
        server.addLifecycleListener(listener);
        // A stopped run would keep its server, and with it the class loader that DevTools has discarded.
        catbell.whenStopped(() -> {
            server.removeLifecycleListener(listener);
            running.compareAndSet(catbell, null);
        });
        if (server.getState() == LifecycleState.STARTED) {
            log.guard("join the running server", () -> catbell.on(Lifecycle.AFTER_START_EVENT));
        }
    }

    private synchronized void end(Consumer<RunningCatbell> stop) {
        ended = true;
        RunningCatbell catbell = running.get();
        if (catbell != null) {
            log.guard("stop", () -> stop.accept(catbell));
        }
    }
}
