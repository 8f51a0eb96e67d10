package dev.catbell.listener.startup;

import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.apache.catalina.Context;
import org.apache.catalina.core.StandardContext;
import org.apache.juli.logging.LogFactory;
import org.apache.tomcat.util.descriptor.web.WebXmlParser;
import org.jspecify.annotations.Nullable;

/**
 * Finds out why a webapp failed to start. Tomcat passes the exception to no listener and only logs it, on the thread
 * that started the webapp, so this handler is attached to Tomcat's loggers while webapps start.
 */
final class StartFailureRecorder extends Handler {
    /** Tomcat's deployer logs the exception just after the webapp's last event. */
    private static final long LINGER_NANOS = TimeUnit.SECONDS.toNanos(2);

    private final Map<Thread, TrackedWebapp> byThread = new ConcurrentHashMap<>();
    private final Set<Logger> attached = new HashSet<>();
    private long lastBusy;

    /** Attributes what the calling thread logs from now on to this webapp. */
    synchronized void begin(TrackedWebapp webapp) {
        byThread.put(Thread.currentThread(), webapp);
        lastBusy = System.nanoTime();
        attachAbove(behind(Reflect.field(StandardContext.class, "log")));
    }

    /** Also listens to the loggers that Tomcat keeps for a webapp's class loader, which do not pass their lines up. */
    synchronized void listenTo(Context webapp) {
        new Scope(webapp).run(() -> {
            attachAbove(behind(LogFactory.getLog(WebXmlParser.class)));
            attachAbove(behind(LogFactory.getLog(webapp.getLogName())));
        });
    }

    /** Ends the attribution for a webapp that has started. */
    void end(TrackedWebapp webapp) {
        byThread.values().remove(webapp);
    }

    /** Detaches itself once no webapp has been starting for a moment. */
    synchronized void detachWhenIdle() {
        if (byThread.values().stream().anyMatch(TrackedWebapp::isStarting)) {
            lastBusy = System.nanoTime();
        } else if (byThread.isEmpty() || System.nanoTime() - lastBusy > LINGER_NANOS) {
            detach();
        }
    }

    synchronized void detach() {
        attached.forEach(logger -> logger.removeHandler(this));
        attached.clear();
        byThread.clear();
    }

    @Override
    public void publish(LogRecord event) {
        try {
            attribute(event);
        } catch (Throwable unreadable) {
            // The webapp's problem then points to the server's log.
        }
    }

    private void attribute(LogRecord event) {
        TrackedWebapp webapp = byThread.get(Thread.currentThread());
        if (webapp != null
                && event.getThrown() != null
                && event.getLevel().intValue() >= Level.SEVERE.intValue()
                && isTomcatsOwn(event)) {
            webapp.failedWith(event.getThrown(), "loadOnStartup".equals(event.getSourceMethodName()));
        }
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}

    /** What an application logs through its ServletContext need not be fatal. */
    private static boolean isTomcatsOwn(LogRecord event) {
        String source = String.valueOf(event.getSourceClassName());
        return (source.startsWith("org.apache.catalina.") || source.startsWith("org.apache.tomcat.util.descriptor."))
                && !source.endsWith(".ApplicationContext");
    }

    /** Attaches to the logger at which a logger's lines end up. */
    private void attachAbove(@Nullable Logger start) {
        Logger logger = start;
        while (logger != null && logger.getParent() != null && logger.getUseParentHandlers()) {
            logger = logger.getParent();
        }
        if (logger != null && !List.of(logger.getHandlers()).contains(this)) {
            logger.addHandler(this);
            attached.add(logger);
        }
    }

    /** The JUL logger behind one of Tomcat's; null where Tomcat logs through something else. */
    private static @Nullable Logger behind(@Nullable Object tomcatLog) {
        return tomcatLog != null && Reflect.field(tomcatLog, "logger") instanceof Logger logger ? logger : null;
    }
}
