package dev.catbell.listener.host;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.catalina.Container;
import org.apache.catalina.Engine;
import org.apache.catalina.Server;
import org.apache.catalina.Service;
import org.apache.catalina.valves.ValveBase;

/**
 * A valve in front of every host. It names no servlet type, so that one class serves both servlet APIs. It builds on
 * {@link ValveBase} like all of Tomcat's own, since a second implementation would slow each walk along any pipeline.
 */
public abstract class EngineValve extends ValveBase {
    protected EngineValve() {
        super(/* asyncSupported= */ true);
    }

    /** Adds a new valve to each engine, and gives what takes them out again. */
    public static Runnable install(Server server, Supplier<? extends EngineValve> factory) {
        List<Runnable> removals = new ArrayList<>();
        for (Service service : server.findServices()) {
            Engine engine = service.getContainer();
            if (engine != null) {
                removals.add(factory.get().installIn(engine));
            }
        }
        return () -> removals.forEach(Runnable::run);
    }

    /** Adds this valve to one container, which may also be a single webapp, and gives what takes it out again. */
    public final Runnable installIn(Container parent) {
        // Tomcat links a valve in before it gives it a successor, and a request may come in between.
        setNext(parent.getPipeline().getBasic());
        parent.getPipeline().addValve(this);
        return this::leave;
    }

    /** An engine that was destroyed has removed it already, and Tomcat would log a second attempt. */
    private void leave() {
        Container engine = getContainer();
        if (engine != null) {
            engine.getPipeline().removeValve(this);
        }
    }
}
