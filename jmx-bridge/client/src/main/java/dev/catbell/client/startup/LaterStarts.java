package dev.catbell.client.startup;

import static java.util.Objects.requireNonNull;

import dev.catbell.api.code.CodeMXBean;
import dev.catbell.client.internal.features.NewerFeatures;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.NodeView;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Tells the starts and reloads that began after some moment. Nodes give ages, so their clocks need not agree. */
final class LaterStarts {
    /** A server that a script launches beside the wait may be running before the wait's own JVM is. */
    private static final long HEAD_START_MILLIS = 500;

    private final Instant since;
    private final Set<String> later = ConcurrentHashMap.newKeySet();
    private final Set<String> tooOld = ConcurrentHashMap.newKeySet();

    LaterStarts(Instant since) {
        this.since = since;
    }

    /** It must come before the node's state is read, or the state could be that of the start before. */
    void look(Node node) {
        long elapsed = Duration.between(since, Instant.now()).toMillis();
        Optional<Long> age = Node.ifSupported(node.bean(CodeMXBean.class)::getMillisSinceLastStart);
        if (age.isEmpty()) {
            tooOld.add(node.name());
        }
        if (node.status().uptimeMillis() < elapsed + HEAD_START_MILLIS
                || age.filter(millis -> millis < elapsed).isPresent()) {
            later.add(node.status().startId());
        }
    }

    boolean includes(NodeView node) {
        return later.contains(requireNonNull(node.status()).startId());
    }

    Stream<String> notes() {
        return tooOld.stream().map(name -> name + ": " + NewerFeatures.needed("Waits for a reload"));
    }
}
