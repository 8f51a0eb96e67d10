package dev.catbell.listener.boot;

import dev.catbell.api.startup.StartPhase;
import dev.catbell.listener.host.Connectors;
import dev.catbell.listener.host.Scopes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import org.apache.catalina.Lifecycle;
import org.apache.catalina.LifecycleEvent;
import org.apache.catalina.LifecycleListener;
import org.apache.catalina.Server;
import org.apache.catalina.connector.Connector;

/** The steps of one Spring Boot start, as its events and Tomcat's mark them. Times are milliseconds since the JVM began. */
public final class BootPhases {
    static final String ENVIRONMENT = "Environment";
    static final String CONTEXT = "Context";
    static final String BEANS = "Beans";
    static final String CONNECTORS = "Connectors";
    static final String LISTENERS = "Listeners";
    static final String RUNNERS = "Runners";

    /** Most applications have no listener that takes any time. */
    private static final long NOTABLE_MILLIS = 100;

    private final LongSupplier uptime;
    private final List<StartPhase> ended = new ArrayList<>();
    private String present = "JVM";
    private long since;

    BootPhases(LongSupplier uptime) {
        this.uptime = uptime;
    }

    /** The bars of a start that ends now. They follow each other without a gap. */
    public synchronized List<StartPhase> timeline() {
        List<StartPhase> phases = new ArrayList<>(ended);
        append(phases, uptime.getAsLong());
        return phases;
    }

    synchronized void enter(String phase) {
        long now = uptime.getAsLong();
        append(ended, now);
        present = phase;
        since = now;
    }

    /** Tomcat starts in the middle of the context's refresh, and its webapp's start is already the making of beans. */
    void follow(Server server) {
        enter(Scopes.TOMCAT);
        BootContexts.webapps(server).forEach(webapp -> enterAt(webapp, Lifecycle.BEFORE_START_EVENT, BEANS));
        for (Connector connector : new Connectors(server).all()) {
            enterAt(connector, Lifecycle.BEFORE_START_EVENT, CONNECTORS);
            enterAt(connector, Lifecycle.AFTER_START_EVENT, LISTENERS);
        }
    }

    private void enterAt(Lifecycle part, String type, String phase) {
        part.addLifecycleListener(new LifecycleListener() {
            @Override
            public void lifecycleEvent(LifecycleEvent event) {
                if (event.getType().equals(type)) {
                    part.removeLifecycleListener(this);
                    enter(phase);
                }
            }
        });
    }

    private void append(List<StartPhase> phases, long now) {
        StartPhase last = phases.isEmpty() ? null : phases.get(phases.size() - 1);
        if (last != null
                && (last.name().equals(present) || (present.equals(LISTENERS) && now - since < NOTABLE_MILLIS))) {
            phases.set(phases.size() - 1, new StartPhase(last.name(), last.beginMillis(), now - last.beginMillis()));
        } else {
            phases.add(new StartPhase(present, since, now - since));
        }
    }
}
