package dev.catbell.restart;

import dev.catbell.builder.Builder;
import dev.catbell.builder.plan.BuildRequest;
import dev.catbell.client.Catbell;
import dev.catbell.client.Session;
import dev.catbell.client.env.Environment;
import dev.catbell.common.CatbellException;
import dev.catbell.common.files.Folders;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * {@code catbell build --restart}, for every face. It remembers, in memory only, the servers that it has left down, so
 * that a window or an assistant starts them again with the next build that succeeds.
 */
public final class Restarts {
    private final Catbell catbell;
    private final Map<Path, List<DownServer>> down = new ConcurrentHashMap<>();

    public Restarts(Catbell catbell) {
        this.catbell = catbell;
    }

    /**
     * Builds, makes the result live, and waits until it is. An interrupt cancels it, and the outcome then says how the
     * servers were left.
     *
     * @param nodes only these; empty for every local node that runs the project
     * @throws CatbellException if it cannot begin; nothing has then been changed
     */
    public RestartOutcome run(BuildRequest request, List<String> nodes, RestartListener listener) {
        Path root = Folders.real(Builder.rootOf(request.folder()));
        catbell.attacher().refreshAgent();
        try (Session session = catbell.open(Environment.LOCAL, "")) {
            List<DownServer> left = down.computeIfAbsent(root, first -> new CopyOnWriteArrayList<>());
            return new RestartRun(catbell, session.fleet(), root, nodes, left, listener).run(request);
        }
    }
}
