package dev.catbell.mcp.call;

import dev.catbell.client.Catbell;
import dev.catbell.client.Session;
import dev.catbell.client.env.Environment;
import dev.catbell.client.env.Passwords;
import dev.catbell.client.internal.output.ToolReply;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Target;
import dev.catbell.client.nodes.internal.Deadline;
import dev.catbell.common.CatbellException;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;

/** The environments that the user has granted, each with its session. An assistant can name no address of its own. */
public final class GrantedNodes implements AutoCloseable {
    private static final ToolInput<List<String>> NODES = ToolInput.words(
                    "nodes", "Only the nodes of these names. The default is all.")
            .or(List.of());
    private static final ToolInput<List<String>> GROUPS =
            ToolInput.words("groups", "Only nodes in any of these groups.").or(List.of());
    private static final int LONGEST_CLIENT_NAME = 40;

    /** A burst of calls must not make a server that is short of memory build all their answers at once. */
    private static final int MOST_AT_ONCE = 4;

    private static final Duration LONGEST_QUEUE = Duration.ofSeconds(30);

    private final Semaphore turns = new Semaphore(MOST_AT_ONCE, true);
    private final Catbell catbell;
    private final List<String> names;
    private final ToolInput<String> environment;
    private final Map<String, Session> sessions = new HashMap<>();

    public GrantedNodes(Catbell catbell, List<String> names) {
        this.catbell = catbell;
        this.names = names;
        this.environment = ToolInput.choice("env", "The environment. 'local' is the servers on this machine.", names)
                .or(names.get(0));
    }

    /** A tool's own inputs, followed by those that choose nodes. */
    public List<ToolInput<?>> withTarget(ToolInput<?>... own) {
        return Stream.concat(withEnvironment(own).stream(), Stream.of(NODES, GROUPS))
                .toList();
    }

    /** A tool's own inputs, followed by the one that chooses the environment. */
    public List<ToolInput<?>> withEnvironment(ToolInput<?>... own) {
        return Stream.concat(Arrays.stream(own), Stream.of(environment)).toList();
    }

    /** The nodes that a call has chosen. */
    public CalledNodes chosenBy(ToolCall call) {
        String name = call.get(environment);
        if (!names.contains(name)) {
            throw new CatbellException("This server reaches only " + String.join(", ", names)
                    + ". The user can add an environment with 'catbell mcp --env NAME'.");
        }
        String author = author(call.client());
        return new CalledNodes(
                session(name, author), new Target(call.get(GROUPS), call.get(NODES), Target.DEFAULT_TIMEOUT), author);
    }

    /** Waits for a turn, and then lets all reads of one call keep to one deadline. */
    public ToolReply read(CalledNodes nodes, Function<CalledNodes, ToolReply> reads) throws InterruptedException {
        if (!turns.tryAcquire(LONGEST_QUEUE.toMillis(), TimeUnit.MILLISECONDS)) {
            throw new CatbellException("Too many earlier calls still wait for the nodes. Make fewer at once.");
        }
        Fleet fleet = nodes.session().fleet();
        try {
            fleet.keepTo(new Deadline(nodes.target().timeout()));
            return reads.apply(nodes);
        } finally {
            fleet.dropDeadline();
            turns.release();
        }
    }

    @Override
    public synchronized void close() {
        sessions.values().forEach(Session::close);
    }

    /** The environment is read for each call, so that protecting it takes effect on a server that is running. */
    private synchronized Session session(String name, String author) {
        Environment saved = catbell.environments().get(name);
        Session open = sessions.get(name);
        if (open != null
                && open.fleet().environment().equals(saved)
                && open.fleet().loginRefusal().isEmpty()) {
            return open;
        }
        Session fresh = catbell.actingAs(author).open(saved, saved.needsSecret() ? secret(saved) : "");
        sessions.put(name, fresh);
        if (open != null) {
            open.close();
        }
        return fresh;
    }

    private String secret(Environment saved) {
        return catbell.passwords()
                .findOrFail(saved)
                .orElseThrow(() -> new CatbellException("'" + saved.name()
                        + "' needs a password or token, and none is stored. The user can store it with 'catbell env add', or set "
                        + Passwords.variableFor(saved) + " for this server."));
    }

    /** The suffix keeps a client from passing for a person, whatever it calls itself. */
    private String author(String client) {
        String plain = client.replaceAll("[^\\p{L}\\p{N} ._-]", "").strip();
        return (plain.isEmpty() ? "assistant" : plain.substring(0, Math.min(plain.length(), LONGEST_CLIENT_NAME)))
                + " (MCP, " + catbell.author() + ")";
    }
}
