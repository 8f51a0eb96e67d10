package dev.catbell.gui.app;

import dev.catbell.api.actions.ActionsMXBean;
import dev.catbell.api.caches.CachesMXBean;
import dev.catbell.api.changes.ChangesMXBean;
import dev.catbell.api.config.ConfigMXBean;
import dev.catbell.api.endpoints.DocumentsMXBean;
import dev.catbell.api.endpoints.EndpointsMXBean;
import dev.catbell.api.fields.FieldsMXBean;
import dev.catbell.api.logging.LoggingMXBean;
import dev.catbell.api.logging.TailMXBean;
import dev.catbell.api.node.NodeMXBean;
import dev.catbell.client.env.Environment;
import dev.catbell.testkit.FakeNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import javax.management.JMException;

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

    private final List<FakeNode> nodes = new ArrayList<>();
    private final AtomicInteger cacheReadings = new AtomicInteger();

    /** {@code share} scales the 5,000 keys, 4,000 loggers and 340 operations. */
    public GeneratedCluster(Path home, int size, double share) throws IOException, JMException {
        for (int number = 1; number <= size; number++) {
            GeneratedData data = new GeneratedData(number, share, cacheReadings);
            FakeNode node = new FakeNode();
            nodes.add(node);
            for (Class<?> mxbean : MXBEANS) {
                node.serving(mxbean, data::answer);
            }
        }
        List<String> addresses = nodes.stream().map(FakeNode::address).toList();
        RunningApp.catbell(home)
                .environments()
                .save(new Environment("staging", addresses, "", false, "", Environment.Access.OPEN), false);
        Files.writeString(home.resolve("window.json"), "{\"environment\": \"staging\"}");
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
