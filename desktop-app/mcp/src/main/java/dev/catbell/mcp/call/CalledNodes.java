package dev.catbell.mcp.call;

import dev.catbell.client.Session;
import dev.catbell.client.changes.Changes;
import dev.catbell.client.env.Environment;
import dev.catbell.client.internal.output.ToolReply;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Observed;
import dev.catbell.client.nodes.Results;
import dev.catbell.client.nodes.Target;
import dev.catbell.common.CatbellException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * The nodes that one call is for.
 *
 * @param author the name under which the assistant's changes are journalled
 */
public record CalledNodes(Session session, Target target, String author) {
    /**
     * Reads from each node, and warns of those that give no answer. Unlike the command line it does not let nodes catch
     * up first, because that writes.
     *
     * @throws CatbellException if none answers, so that silence cannot pass for an empty listing
     */
    public <T> Map<String, T> read(ToolReply reply, Function<Node, T> call) {
        Results<T> results = session.fleet().read(target, call);
        if (!results.matched()) {
            throw new CatbellException(session.fleet().explainNoMatch(target));
        }
        List<String> troubles = results.troubles().stream()
                .map(result -> result.node() + ": " + result.problem())
                .toList();
        if (results.values().isEmpty()) {
            throw new CatbellException(String.join("\n", troubles));
        }
        reply.warn(troubles);
        return results.values();
    }

    /** Like {@link #read}, and also warns of what the nodes cannot tell. */
    public <T> Map<String, T> observe(ToolReply reply, Function<Node, Observed<T>> call) {
        Map<String, Observed<T>> observed = read(reply, call);
        reply.warn(Observed.warnings(observed));
        return Observed.values(observed);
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
