package dev.catbell.gui.nodes;

import dev.catbell.client.Session;
import dev.catbell.client.env.Environment;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Results;
import dev.catbell.client.nodes.Target;
import dev.catbell.common.CatbellException;
import java.util.function.Function;

/** An open environment, and which of its nodes are meant. */
public record NodeScope(Session session, Target target) {
    /** The environment. */
    public Environment environment() {
        return session.fleet().environment();
    }

    /** The same environment with other nodes. */
    public NodeScope with(Target other) {
        return new NodeScope(session, other);
    }

    /**
     * The answers of the nodes that give one. It blocks.
     *
     * @throws CatbellException if none does
     */
    public <T> Results<T> readAvailable(Function<Node, T> fetch) {
        Results<T> results = session.fleet().read(target, fetch);
        if (results.values().isEmpty()) {
            throw new CatbellException(
                    results.matched()
                            ? String.join("\n", QueryState.problemsOf(results))
                            : session.fleet().explainNoMatch(target));
        }
        return results;
    }
}
