package dev.catbell.listener.host;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.catalina.Engine;
import org.apache.catalina.Server;
import org.apache.catalina.Service;
import org.apache.catalina.Valve;
import org.jspecify.annotations.Nullable;

/** A valve in front of every host. It names no servlet type, so that one class serves both servlet APIs. */
public abstract class EngineValve implements Valve {
    private volatile @Nullable Valve next;

    @Override
    public final @Nullable Valve getNext() {
        return next;
    }

    @Override
    public final void setNext(Valve valve) {
        next = valve;
    }

    @Override
    public final void backgroundProcess() {}

    @Override
    public final boolean isAsyncSupported() {
        return true;
    }

    /** Adds a new valve to each engine, and gives what takes them out again. */
    public static Runnable install(Server server, Supplier<? extends EngineValve> factory) {
        Map<Engine, Valve> installed = new HashMap<>();
        for (Service service : server.findServices()) {
            Engine engine = service.getContainer();
            if (engine != null) {
                Valve valve = factory.get();
                // Tomcat links a valve in before it gives it a successor, and a request may come in between.
                valve.setNext(engine.getPipeline().getBasic());
                engine.getPipeline().addValve(valve);
                installed.put(engine, valve);
            }
        }
        return () -> installed.forEach((engine, valve) -> engine.getPipeline().removeValve(valve));
    }
}
