package dev.catbell.listener.feature;

import dev.catbell.api.node.Hook;
import dev.catbell.listener.host.ServerLog;
import dev.catbell.listener.jmx.MXBeanRegistry;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;

/** Takes the features through their life: in the order given, and in reverse to stop. One that fails holds up no other. */
public final class Features {
    private final List<Feature> features;
    private final ServerLog log;
    private final List<PeriodicWork> running = new ArrayList<>();
    private boolean working;

    public Features(List<Feature> features, ServerLog log) {
        this.features = List.copyOf(features);
        this.log = log;
    }

    public void publish(MXBeanRegistry mbeans) {
        each(features, "register", feature -> feature.publish(mbeans));
    }

    /** Begins, or passes on new settings. */
    public void configure() {
        each(features, "set up", Feature::configure);
        adjustWork();
    }

    /** Lets the periodic work begin. */
    public synchronized void startWork() {
        working = true;
        adjustWork();
    }

    public void webappsChanged() {
        each(features, "follow the webapps in", Feature::webappsChanged);
    }

    public List<Hook> hooks() {
        return log.gather("check a hook", features, Feature::hooks);
    }

    /** Ends the periodic work for good, and waits a moment for the turns that are under way. */
    public void stopWork() {
        List<PeriodicWork> stopped;
        synchronized (this) {
            working = false;
            stopped = List.copyOf(running);
            running.clear();
        }
        stopped.forEach(PeriodicWork::stop);
    }

    public void close() {
        List<Feature> reversed = new ArrayList<>(features);
        Collections.reverse(reversed);
        each(reversed, "stop", Feature::close);
    }

    private synchronized void adjustWork() {
        if (!working) {
            return;
        }
        List<PeriodicWork> wanted = log.gather("list the periodic work", features, Feature::periodicWork);
        running.stream().filter(work -> !wanted.contains(work)).forEach(PeriodicWork::stop);
        running.clear();
        running.addAll(wanted);
        wanted.forEach(work -> log.guard("start a thread", () -> work.start(log)));
    }

    private void each(List<Feature> some, String verb, Consumer<Feature> step) {
        for (Feature feature : some) {
            log.guard(verb + " " + feature.getClass().getName(), () -> step.accept(feature));
        }
    }
}
