package dev.catbell.gui.nodes;

import dev.catbell.client.Session;
import dev.catbell.client.env.Environment;
import dev.catbell.client.internal.absence.Troubles;
import dev.catbell.client.internal.reading.Arguments;
import dev.catbell.client.internal.reading.Reading;
import dev.catbell.client.internal.reading.Readout;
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
        Troubles.requireAnAnswer(session.fleet(), target, results);
        return results;
    }

    /**
     * Takes a reading once. It blocks.
     *
     * @throws CatbellException if no node answers
     */
    public <V> Readout<V> take(Reading<?, V> reading, Arguments arguments) {
        Readout<V> readout = reading.take(session, target, arguments);
        Troubles.requireAnAnswer(session.fleet(), target, readout.answers().results());
        return readout;
    }
}
