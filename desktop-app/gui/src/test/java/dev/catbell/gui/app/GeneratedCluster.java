package dev.catbell.gui.app;

import dev.catbell.api.actions.ActionsMXBean;
import dev.catbell.api.caches.CachesMXBean;
import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangesMXBean;
import dev.catbell.api.config.ConfigMXBean;
import dev.catbell.api.endpoints.DocumentsMXBean;
import dev.catbell.api.endpoints.EndpointsMXBean;
import dev.catbell.api.exceptions.ExceptionsMXBean;
import dev.catbell.api.fields.FieldsMXBean;
import dev.catbell.api.health.HealthMXBean;
import dev.catbell.api.logging.LoggingMXBean;
import dev.catbell.api.logging.TailMXBean;
import dev.catbell.api.memory.MemoryUseMXBean;
import dev.catbell.api.node.NodeMXBean;
import dev.catbell.api.node.ThreadsMXBean;
import dev.catbell.api.record.RecordMXBean;
import dev.catbell.api.requests.RequestsMXBean;
import dev.catbell.api.sql.SqlMXBean;
import dev.catbell.api.startup.StartupMXBean;
import dev.catbell.client.env.Environment;
import dev.catbell.testkit.FakeNode;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import javax.management.JMException;
import javax.management.ObjectName;

/** Many nodes with a platform's amounts of data, without a JVM for each. The window opens on them. */
public final class GeneratedCluster implements AutoCloseable {
    private static final List<Class<?>> MXBEANS = List.of(
            NodeMXBean.class,
            ChangesMXBean.class,
            LoggingMXBean.class,
            TailMXBean.class,
            ConfigMXBean.class,
            EndpointsMXBean.class,
            DocumentsMXBean.class,
            CachesMXBean.class,
            FieldsMXBean.class,
            ActionsMXBean.class);

    private static final List<Class<?>> MXBEANS_OF_ACTIVITY = List.of(
            ExceptionsMXBean.class,
            SqlMXBean.class,
            StartupMXBean.class,
            HealthMXBean.class,
            RecordMXBean.class,
            MemoryUseMXBean.class,
            RequestsMXBean.class,
            ThreadsMXBean.class);

    private final List<Change> applied = new CopyOnWriteArrayList<>();
    private final List<FakeNode> nodes = new ArrayList<>();
    private final AtomicInteger cacheReadings = new AtomicInteger();

    /** {@code share} scales the 5,000 keys, 4,000 loggers and 340 operations. */
    public GeneratedCluster(Path home, int size, double share) throws IOException, JMException {
        for (int number = 1; number <= size; number++) {
            GeneratedData data = new GeneratedData(number, share, cacheReadings);
            FakeNode node = new FakeNode();
            nodes.add(node);
            for (Class<?> mxbean : MXBEANS) {
                node.serving(mxbean, (method, arguments) -> {
                    if (method.equals("apply")) {
                        ((List<?>) arguments[0]).forEach(change -> applied.add((Change) change));
                    }
                    return data.answer(method, arguments);
                });
            }
            GeneratedActivity activity = new GeneratedActivity(number);
            for (Class<?> mxbean : MXBEANS_OF_ACTIVITY) {
                node.serving(mxbean, (method, arguments) -> activity.answer(mxbean, method, arguments));
            }
            node.mbeans()
                    .registerMBean(
                            ManagementFactory.getMemoryMXBean(), new ObjectName(ManagementFactory.MEMORY_MXBEAN_NAME));
        }
        List<String> addresses = nodes.stream().map(FakeNode::address).toList();
        RunningApp.catbell(home)
                .environments()
                .save(new Environment("staging", addresses, "", false, "", Environment.Access.OPEN), false);
        Files.writeString(home.resolve("window.json"), "{\"environment\": \"staging\"}");
    }

    /** The changes that the nodes were sent, once for each node. */
    public List<Change> applied() {
        return applied;
    }

    /** How often any node has been asked for its caches. */
    public int cacheReadings() {
        return cacheReadings.get();
    }

    @Override
    public void close() throws IOException {
        for (FakeNode node : nodes) {
            node.close();
        }
    }
}
