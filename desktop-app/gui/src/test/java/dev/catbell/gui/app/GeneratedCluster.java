package dev.catbell.gui.app;

import dev.catbell.client.env.Environment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import javax.management.JMException;

/** Many nodes with a platform's amounts of data, without a JVM for each. The window opens on them. */
public final class GeneratedCluster implements AutoCloseable {
    private final List<GeneratedNode> nodes = new ArrayList<>();
    private final AtomicInteger cacheReadings = new AtomicInteger();

    /** {@code share} scales the 5,000 keys, 4,000 loggers and 340 operations. */
    public GeneratedCluster(Path home, int size, double share) throws IOException, JMException {
        for (int number = 1; number <= size; number++) {
            nodes.add(new GeneratedNode(new GeneratedData(number, share, cacheReadings)));
        }
        List<String> addresses =
                nodes.stream().map(node -> "127.0.0.1:" + node.port).toList();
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
        for (GeneratedNode node : nodes) {
            node.close();
        }
    }
}
