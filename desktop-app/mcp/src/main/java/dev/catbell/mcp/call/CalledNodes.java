package dev.catbell.mcp.call;

import dev.catbell.client.Session;
import dev.catbell.client.changes.Changes;
import dev.catbell.client.env.Environment;
import dev.catbell.client.internal.absence.Troubles;
import dev.catbell.client.internal.output.ToolReply;
import dev.catbell.client.internal.reading.Arguments;
import dev.catbell.client.internal.reading.Reading;
import dev.catbell.client.internal.reading.Readout;
import dev.catbell.client.nodes.Results;
import dev.catbell.client.nodes.Target;
import dev.catbell.common.CatbellException;
import java.time.Duration;

/**
 * The nodes that one call is for.
 *
 * @param author the name under which the assistant's changes are journalled
 */
public record CalledNodes(Session session, Target target, String author) {
    /**
     * Takes a reading, and warns of the nodes that give no answer or cannot tell. Unlike the command line it does not let
     * nodes catch up first, because that writes.
     *
     * @throws CatbellException if none answers, so that silence cannot pass for an empty listing
     */
    public <V> Readout<V> take(Reading<?, V> reading, Arguments arguments, ToolReply reply) {
        Readout<V> readout = reading.take(session, target, arguments);
        Results<?> results = readout.answers().results();
        if (!reading.answersWithoutNodes(readout)) {
            Troubles.requireAnAnswer(session.fleet(), target, results);
        }
        reply.warn(Troubles.byNode(results)).warn(readout.answers().caveats());
        return readout;
    }

    /** The same nodes with another timeout. */
    public CalledNodes within(Duration timeout) {
        return new CalledNodes(session, target.within(timeout), author);
    }

    /**
     * The way to every write.
     *
     * @throws CatbellException unless the environment is open
     */
    public Changes writable() {
        session.fleet().requireWritable();
        Environment environment = session.fleet().environment();
        if (environment.access() != Environment.Access.OPEN) {
            throw new CatbellException(
                    "The environment '" + environment.name()
                            + "' is protected, so nothing was changed. Only the user can write to it, in the window or at the command line.");
        }
        return session.changes();
    }
}
