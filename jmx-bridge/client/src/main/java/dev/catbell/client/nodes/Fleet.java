package dev.catbell.client.nodes;

import static java.util.Objects.requireNonNull;

import dev.catbell.api.node.NodeStatus;
import dev.catbell.client.connect.Dialer;
import dev.catbell.client.connect.Login;
import dev.catbell.client.connect.NodeAddress;
import dev.catbell.client.env.Environment;
import dev.catbell.client.internal.exec.Workloads;
import dev.catbell.client.nodes.internal.Deadline;
import dev.catbell.common.CatbellException;
import dev.catbell.common.threads.DaemonThreads;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The nodes of one environment, and calls on many of them at once. Calls block until each node has answered or the
 * target's deadline has passed, and may be made from several threads.
 */
public final class Fleet implements AutoCloseable {
    private static final int GOODBYE_MILLIS = 200;

    private final Environment environment;
    private final LocalNodes localNodes;
    private final Workloads workloads;
    private final Roster roster;
    private final DeadNodes dead;
    private final Map<Thread, Deadline> deadlines = new ConcurrentHashMap<>();
    private final ExecutorService workers = Executors.newCachedThreadPool(new DaemonThreads("node"));

    /** Connects to nothing yet. {@code secret} is the environment's password or token, or empty. */
    public Fleet(Environment environment, String secret, LocalNodes localNodes) {
        this(environment, secret, localNodes, new Workloads(System.getenv(), () -> {
            throw new CatbellException("Only a session that Catbell.open has given can attach.");
        }));
    }

    /** The same with the tools that reach containers. It is for Catbell's own faces. */
    public Fleet(Environment environment, String secret, LocalNodes localNodes, Workloads workloads) {
        this.environment = environment;
        this.localNodes = localNodes;
        this.workloads = workloads;
        Dialer dialer = new Dialer(new Login(environment.user(), secret, environment.tls(), environment.certificate()));
        List<NodeAddress> saved =
                environment.nodes().stream().map(NodeAddress::parse).toList();
        roster = new Roster(
                () -> environment.discovered()
                        ? Stream.concat(localNodes.running().stream().map(NodeAddress.Local::new), saved.stream())
                                .toList()
                        : saved,
                dialer,
                workloads,
                environment.access() != Environment.Access.READ_ONLY);
        dead = new DeadNodes(environment, localNodes, roster);
    }

    /** The environment that it was opened for. */
    public Environment environment() {
        return environment;
    }

    /** The nodes of this machine, which belong to the environment only if that is {@code local}. */
    public LocalNodes localNodes() {
        return localNodes;
    }

    /** The tools that reach containers. It is for Catbell's own faces. */
    public Workloads workloads() {
        return workloads;
    }

    /** Reads from each targeted node. */
    public <T> Results<T> read(Target target, Function<Node, T> call) {
        return read(target, call, interim -> {});
    }

    /** Reads from each targeted node. If some are slow, {@code interim} gets what the others have said so far. */
    public <T> Results<T> read(Target target, Function<Node, T> call, Consumer<Results<T>> interim) {
        return new FanOut<>(roster, workers, target, patience(target), false, call).run(interim);
    }

    /**
     * Changes something on each targeted node. Confirming it for a protected environment is the caller's part.
     *
     * @throws CatbellException if the environment is read-only
     */
    public <T> Results<T> write(Target target, Function<Node, T> call) {
        requireWritable();
        return new FanOut<>(roster, workers, target, patience(target), true, call).run(interim -> {});
    }

    /** Holds all further calls of this thread to one deadline, until {@link #dropDeadline}. It is for Catbell's own faces. */
    public void keepTo(Deadline deadline) {
        deadlines.put(Thread.currentThread(), deadline);
    }

    /** Lets each further call of this thread take as long as its target allows. */
    public void dropDeadline() {
        deadlines.remove(Thread.currentThread());
    }

    /** Sleeps between two calls. The pause does not count against this thread's deadline. */
    public void pause(Duration pause) throws InterruptedException {
        Thread.sleep(pause.toMillis());
        Deadline deadline = deadlines.get(Thread.currentThread());
        if (deadline != null) {
            deadline.postpone(pause);
        }
    }

    /** Throws {@link CatbellException} if the environment is read-only. */
    public void requireWritable() {
        environment.requireWritable();
    }

    /** The highest stamp that any node has told of. */
    public long highestStamp() {
        return roster.known().stream()
                .flatMap(node -> node.lastStatus().stream())
                .mapToLong(NodeStatus::highestStamp)
                .max()
                .orElse(0);
    }

    /** The nodes as they were last seen, by name. No node is called. */
    public List<NodeView> lastSeen() {
        return roster.known().stream()
                .map(Node::view)
                .sorted(Comparator.comparing(NodeView::name, NaturalOrder.NAMES))
                .toList();
    }

    /**
     * The targeted nodes that ended without stopping or fell out of the relay, by name. No call goes to them. The relay's
     * losses are those that its members told of at the last call.
     */
    public List<NodeView> dead(Target target) {
        return dead.list(target);
    }

    /** Takes the targeted {@link #dead} nodes off this user's list, and gives them. */
    public List<NodeView> dismiss(Target target) {
        return dead.dismiss(target);
    }

    /** Lets each workload's member that has failed be tried again at once, as after an attach. */
    public void retryMembers() {
        roster.retryMembers();
    }

    /** What a node said when it refused the login, if one has. Asking it again and again could lock the account. */
    public Optional<String> loginRefusal() {
        return roster.known().stream()
                .filter(Node::loginRefused)
                .map(Node::problem)
                .findFirst();
    }

    /** What the targeted servers of this machine have left, whose last start failed and ended them; newest first. */
    public List<LocalNodes.Found> failedStarts(Target target) {
        return environment.discovered() ? localNodes.failedStarts(target) : List.of();
    }

    /** Why a target matched no node, and what to do. */
    public String explainNoMatch(Target target) {
        String failed = failedStarts(target).stream()
                .map(found -> requireNonNull(found.announcement()).name())
                .collect(Collectors.joining(", "));
        return explainAbsence(target)
                + (failed.isEmpty() ? "" : " The last start of " + failed + " failed; 'catbell startup' tells why.");
    }

    private String explainAbsence(Target target) {
        List<NodeView> nodes = lastSeen();
        if (nodes.isEmpty()) {
            return "No node is running on this machine. Load the listener into a running server ('catbell attach'), install it ('catbell install DIR'), or see 'catbell doctor'.";
        }
        List<String> groups = nodes.stream()
                .flatMap(node -> node.groups().stream())
                .distinct()
                .sorted()
                .toList();
        return "No node of '" + environment.name() + "' matches " + target.describe() + ". "
                + (groups.isEmpty()
                        ? "No node is in a group; set the listener's 'groups' attribute."
                        : "The groups are: " + String.join(", ", groups) + ".");
    }

    /** Ends every call that still waits. It takes a moment at most. */
    @Override
    public void close() {
        try {
            workers.invokeAll(
                    roster.known().stream()
                            .map(node -> Executors.callable(node::sayGoodbye))
                            .toList(),
                    GOODBYE_MILLIS,
                    TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (RejectedExecutionException closedBefore) {
            return;
        }
        workers.shutdownNow();
        roster.close();
    }

    Roster roster() {
        return roster;
    }

    ExecutorService workers() {
        return workers;
    }

    private Patience patience(Target target) {
        return Patience.beginning(target, deadlines.get(Thread.currentThread()));
    }
}
