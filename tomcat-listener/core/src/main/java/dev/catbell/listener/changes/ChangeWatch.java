package dev.catbell.listener.changes;

import dev.catbell.api.changes.ChangesMXBean;
import dev.catbell.listener.feature.Feature;
import dev.catbell.listener.feature.PeriodicWork;
import dev.catbell.listener.jmx.MXBeanRegistry;
import java.time.Duration;
import java.util.List;

/** The life of the change mechanism. Its thread applies the changes again every second, and ends each on time. */
public final class ChangeWatch implements Feature {
    private static final Duration ROUND = Duration.ofSeconds(1);
    private static final long SHORTEST_PAUSE_MILLIS = 20;

    private final ChangeEngine engine;
    private final ChangesService changes;
    private final JournalSignpost signpost;
    private final PeriodicWork rounds = new PeriodicWork("changes", ROUND, this::round);

    public ChangeWatch(ChangeEngine engine, ChangesService changes, JournalSignpost signpost) {
        this.signpost = signpost;
        this.engine = engine;
        this.changes = changes;
        engine.observe(this::planForNextEnd);
        engine.observe(() -> signpost.update(engine.holdsDurable()));
    }

    @Override
    public void publish(MXBeanRegistry mbeans) {
        mbeans.add(ChangesMXBean.class, changes);
    }

    @Override
    public List<PeriodicWork> periodicWork() {
        return List.of(rounds);
    }

    @Override
    public void webappsChanged() {
        engine.refresh();
    }

    @Override
    public void close() {
        engine.close();
    }

    private void round() {
        engine.watch();
        signpost.update(engine.holdsDurable());
        planForNextEnd();
    }

    /** Only for a change that ends before the next round, since a round costs more than most changes do. */
    private void planForNextEnd() {
        long millis = engine.millisToNextEnd();
        if (millis < ROUND.toMillis()) {
            rounds.runAfter(Math.max(SHORTEST_PAUSE_MILLIS, millis));
        }
    }
}
