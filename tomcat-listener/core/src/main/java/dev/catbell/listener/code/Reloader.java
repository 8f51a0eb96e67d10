package dev.catbell.listener.code;

import dev.catbell.api.code.Reload;
import dev.catbell.api.node.NodeState;
import dev.catbell.common.files.FileTimes;
import dev.catbell.common.text.Spelling;
import dev.catbell.common.threads.DaemonThreads;
import dev.catbell.listener.changes.ChangeHistory;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.Servlets;
import dev.catbell.listener.host.Throwables;
import dev.catbell.listener.startup.StartupTracker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.apache.catalina.Container;
import org.apache.catalina.Context;
import org.apache.catalina.Host;
import org.apache.catalina.Lifecycle;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.LifecycleListener;
import org.apache.catalina.Server;
import org.apache.catalina.startup.HostConfig;

/** Reloads one webapp at a time, on a thread of its own, and in step with Tomcat's own deployer. */
final class Reloader {
    private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(50);
    private static final long DEPLOYER_PATIENCE_NANOS = TimeUnit.MINUTES.toNanos(30);

    private final Places places;
    private final StartupTracker startup;
    private final ChangeHistory history;
    private final UnaryOperator<String> masking;
    private volatile Reload last = new Reload(0, "", true, 0, "");

    Reloader(Places places, StartupTracker startup, ChangeHistory history, UnaryOperator<String> masking) {
        this.places = places;
        this.startup = startup;
        this.history = history;
        this.masking = masking;
    }

    Reload last() {
        return last;
    }

    synchronized Reload begin(String path, String author) {
        Context webapp = find(path);
        requirePossible(webapp);
        Reload before = last;
        if (!before.ended()) {
            throw new IllegalStateException(before.webapp() + " is being reloaded. Try again when that has ended.");
        }
        Reload begun = new Reload(before.id() + 1, Scope.nameOf(webapp.getPath()), false, 0, "");
        history.note("reload", begun.webapp(), author, "");
        Thread thread = new DaemonThreads("reload").newThread(() -> run(begun, webapp));
        // The webapp's new threads inherit this one, and must not keep a stopped listener.
        thread.setContextClassLoader(Server.class.getClassLoader());
        thread.start();
        last = begun;
        return begun;
    }

    /** Whether a reload gives a webapp its new classes, and leaves the listener running. */
    boolean canReload(Context webapp) {
        return !Servlets.areLoadedByBoot(webapp) && !holdsTheListener(webapp);
    }

    private Context find(String path) {
        String wanted = path.strip().equals("ROOT") ? "/" : "/" + path.strip().replaceAll("^/+|/+$", "");
        List<Context> all = places.webapps();
        List<String> paths =
                all.stream().map(webapp -> Scope.nameOf(webapp.getPath())).toList();
        if (!all.isEmpty() && all.stream().allMatch(Servlets::areLoadedByBoot)) {
            return all.get(0);
        }
        List<Context> named = all.stream()
                .filter(webapp -> Scope.nameOf(webapp.getPath()).equals(wanted))
                .toList();
        if (named.isEmpty()) {
            throw new IllegalArgumentException("It has no webapp " + wanted + "." + Spelling.didYouMean(wanted, paths)
                    + (paths.isEmpty() ? "" : " It has " + String.join(", ", paths) + "."));
        }
        if (named.stream().map(Context::getParent).distinct().count() > 1) {
            throw new IllegalStateException("Several of its hosts have a webapp " + wanted + ". Use Tomcat's manager.");
        }
        // Of several versions, the last takes the new sessions.
        return named.get(named.size() - 1);
    }

    private void requirePossible(Context webapp) {
        if (!canReload(webapp)) {
            throw new IllegalStateException((holdsTheListener(webapp)
                            ? "The listener runs inside this webapp, so it cannot reload it."
                            : "A Spring Boot application that embeds Tomcat cannot be reloaded.")
                    + " Restart it, as 'catbell build --restart' does.");
        }
        if (startup.state() == NodeState.STARTING || startup.state() == NodeState.STOPPING) {
            throw new IllegalStateException(
                    "The server is " + startup.state().name().toLowerCase(Locale.ROOT)
                            + ". Try again when 'catbell wait' has returned.");
        }
        // Tomcat would take a webapp without files for one that is to be undeployed.
        places.warOf(webapp)
                .or(() -> places.baseOf(webapp))
                .filter(Files::notExists)
                .ifPresent(missing -> {
                    throw new IllegalStateException(
                            missing + " is missing, so the webapp was left running. Build it first.");
                });
        places.warOf(webapp).filter(Files::isRegularFile).ifPresent(war -> {
            try {
                new ZipFile(war.toFile()).close();
            } catch (IOException e) {
                throw new IllegalStateException(
                        war + " is damaged or still being written, so the webapp was left running.", e);
            }
        });
    }

    private void run(Reload begun, Context webapp) {
        long began = System.nanoTime();
        String problem = "Tomcat could not reload it.";
        try {
            Host host = (Host) webapp.getParent();
            String thrown = reload(host, webapp);
            problem = String.join(" ", startup.problemsOf(List.of(begun.webapp())));
            Container now = host.findChild(webapp.getName());
            if (problem.isEmpty() && (now == null || !now.getState().isAvailable())) {
                problem = "Webapp " + begun.webapp() + " does not run. "
                        + (thrown.isEmpty() ? "The server's log has the cause." : thrown);
            }
            problem = masking.apply(problem);
        } catch (RuntimeException | LinkageError | VirtualMachineError e) {
            problem = "Tomcat could not reload it: " + Throwables.rootCause(e);
        } finally {
            end(new Reload(
                    begun.id(),
                    begun.webapp(),
                    true,
                    TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - began),
                    problem));
        }
    }

    private synchronized void end(Reload ended) {
        last = ended;
    }

    /** Gives what Tomcat threw, if anything. */
    private String reload(Host host, Context webapp) {
        String name = webapp.getName();
        Object loader = webapp.getLoader() == null ? null : webapp.getLoader().getClassLoader();
        Optional<HostConfig> deployer = Stream.of(host.findLifecycleListeners())
                .filter(listener -> listener instanceof HostConfig && Reflect.has(listener, "tryAddServiced"))
                .map(HostConfig.class::cast)
                .findFirst();
        // What the deployer has yet to take up, it does now. Otherwise it would start the webapp once more later.
        deployer.ifPresent(config -> config.check(name));
        deployer.ifPresent(config -> claim(config, name));
        try {
            boolean done = !webapp.equals(host.findChild(name))
                    || (webapp.getState().isAvailable()
                            && !webapp.getLoader().getClassLoader().equals(loader));
            if (!done) {
                restart(webapp);
            }
            return "";
        } catch (LifecycleException e) {
            return Throwables.rootCause(e);
        } finally {
            deployer.ifPresent(config -> config.removeServiced(name));
        }
    }

    private void restart(Context webapp) throws LifecycleException {
        Optional<Path> war = places.warOf(webapp);
        // Tomcat compares modification times, and a reproducible build gives each WAR the same one.
        places.baseOf(webapp)
                .map(folder -> folder.resolve("META-INF/war-tracker"))
                .filter(tracker -> war.filter(
                                file -> FileTimes.lastChangedMillis(file) > FileTimes.lastChangedMillis(tracker))
                        .isPresent())
                .ifPresent(tracker -> tracker.toFile().setLastModified(0));
        // Tomcat unpacks a changed WAR only if the webapp starts from it, and not from the folder.
        LifecycleListener unpackAgain = event -> {
            if (event.getType().equals(Lifecycle.AFTER_STOP_EVENT)) {
                war.ifPresent(file -> webapp.setDocBase(file.toString()));
            }
        };
        webapp.addLifecycleListener(unpackAgain);
        try {
            if (webapp.getState().isAvailable()) {
                // Unlike a stop and a start, this holds the requests that come meanwhile.
                webapp.reload();
            } else {
                war.ifPresent(file -> webapp.setDocBase(file.toString()));
                webapp.start();
            }
        } finally {
            webapp.removeLifecycleListener(unpackAgain);
        }
    }

    private static void claim(HostConfig deployer, String name) {
        long began = System.nanoTime();
        while (!Reflect.is(deployer, "tryAddServiced", name)) {
            if (System.nanoTime() - began > DEPLOYER_PATIENCE_NANOS) {
                throw new IllegalStateException("its deployer is still busy with the webapp");
            }
            LockSupport.parkNanos(PAUSE_NANOS);
        }
    }

    private static boolean holdsTheListener(Context webapp) {
        return webapp.getLoader() != null
                && Reloader.class.getClassLoader().equals(webapp.getLoader().getClassLoader());
    }
}
