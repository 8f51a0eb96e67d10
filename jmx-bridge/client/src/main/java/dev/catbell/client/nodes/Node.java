package dev.catbell.client.nodes;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.node.NodeInfo;
import dev.catbell.api.node.NodeMXBean;
import dev.catbell.api.node.NodeStatus;
import dev.catbell.api.relay.LostMember;
import dev.catbell.api.relay.RelayMXBean;
import dev.catbell.api.relay.RelayMember;
import dev.catbell.client.connect.Connection;
import dev.catbell.client.connect.LinkException;
import dev.catbell.client.connect.LoginRefused;
import dev.catbell.client.connect.NodeAddress;
import dev.catbell.client.connect.NodeRefusal;
import dev.catbell.common.CatbellException;
import dev.catbell.common.text.Durations;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One node of a {@link Fleet}: its address, its connection while it has one, and what it said last. */
public final class Node {
    private final NodeAddress address;
    private final Supplier<Connection> dial;
    private final Supplier<List<Node>> peers;
    private final ReentrantLock dialling = new ReentrantLock();
    private final AtomicBoolean probing = new AtomicBoolean();
    private volatile @Nullable Connection connection;
    private volatile @Nullable NodeStatus lastStatus;
    private volatile List<RelayMember> members = List.of();
    private volatile List<LostMember> lostMembers = List.of();
    private volatile String problem = "";
    private volatile boolean silent;
    private volatile boolean loginRefused;
    private volatile boolean withoutListener;
    private volatile boolean mayWatch = true;
    private volatile boolean closed;

    Node(NodeAddress address, Supplier<Connection> dial, Supplier<List<Node>> peers) {
        this.peers = peers;
        this.address = address;
        this.dial = dial;
    }

    /** How it is reached. */
    public NodeAddress address() {
        return address;
    }

    /** Its name, qualified while another node has the same one, or until it has told it, its address. */
    public String name() {
        return namesakes().isEmpty() ? knownName().orElseGet(address::toString) : status().qualifiedName();
    }

    /** Asks for something that a listener of an earlier release lacks; empty if this one does. */
    public static <T> Optional<T> ifSupported(Supplier<T> question) {
        try {
            return Optional.of(question.get());
        } catch (NodeRefusal refusal) {
            if (refusal.missing()) {
                return Optional.empty();
            }
            throw refusal;
        }
    }

    /** Calls a reading operation, or else reads the attribute that an earlier listener and a read-only JMX login have. */
    public static <T> T operationOrAttribute(Supplier<T> operation, Supplier<T> attribute) {
        try {
            return operation.get();
        } catch (NodeRefusal refusal) {
            if (refusal.missing() || refusal.forbidden()) {
                return attribute.get();
            }
            throw refusal;
        }
    }

    /** What it said at the start of the present call. */
    public NodeStatus status() {
        return requireNonNull(lastStatus);
    }

    /** Whether it said at the start of the present call that it has no listener; see {@link JvmCall}. */
    public boolean lacksListener() {
        return withoutListener;
    }

    /**
     * The connection that is open.
     *
     * @throws LinkException if there is none
     */
    public Connection connection() {
        Connection open = connection;
        if (open == null) {
            throw new LinkException(problem.isEmpty() ? "The node is not connected." : problem);
        }
        return open;
    }

    /** Asks for its versions and folders. */
    public NodeInfo info() {
        return bean(NodeMXBean.class).getInfo();
    }

    /** One of its MXBeans; see {@link Connection#bean}. */
    public <T> T bean(Class<T> mxbean) {
        return connection().bean(mxbean);
    }

    /** How to show it. */
    public NodeView view() {
        NodeStatus current = problem.isEmpty() ? lastStatus : null;
        return new NodeView(
                address.id(), name(), address.toString(), knownGroups().orElse(List.of()), current, problem);
    }

    Optional<String> knownName() {
        return lastStatus().map(NodeStatus::name).or(address::presumedName);
    }

    /** The names by which it can be chosen. */
    List<String> knownNames() {
        if (withoutListener && lastStatus == null) {
            return List.of(address.toString());
        }
        return Stream.concat(knownName().stream(), lastStatus().map(NodeStatus::qualifiedName).stream())
                .distinct()
                .toList();
    }

    /** The qualified names of the other nodes that have its name. */
    List<String> namesakes() {
        NodeStatus own = lastStatus;
        if (own == null) {
            return List.of();
        }
        return peers.get().stream()
                .map(peer -> peer.lastStatus)
                .filter(other -> other != null && other.name().equalsIgnoreCase(own.name()))
                .map(NodeStatus::qualifiedName)
                .filter(other -> !other.equals(own.qualifiedName()))
                .distinct()
                .toList();
    }

    Optional<List<String>> knownGroups() {
        return lastStatus()
                .map(NodeStatus::groups)
                .or(() -> address instanceof NodeAddress.Local local
                        ? Optional.of(local.announcement().groups())
                        : Optional.empty());
    }

    Optional<NodeStatus> lastStatus() {
        return Optional.ofNullable(lastStatus);
    }

    List<RelayMember> members() {
        return members;
    }

    List<LostMember> lostMembers() {
        return lostMembers;
    }

    String problem() {
        return problem;
    }

    /** Whether its last deadline passed in silence. Nobody waits long for it again until it has answered. */
    boolean silent() {
        return silent;
    }

    /** Set while a silent node is being tried in the background. */
    AtomicBoolean probing() {
        return probing;
    }

    boolean loginRefused() {
        return loginRefused;
    }

    void fellSilent(Duration waited) {
        problem = "No answer within " + Durations.format(waited)
                + ". The node may be frozen, paused in a debugger, or cut off.";
        silent = true;
    }

    /** Connects where needed and asks for the status; {@code watching} also takes over the start-up notice. */
    NodeStatus refresh(boolean watching) throws InterruptedException {
        try {
            NodeStatus status = askOverAnyConnection(watching);
            members = status.relayed() && !(address instanceof NodeAddress.Relayed)
                    ? bean(RelayMXBean.class).getMembers()
                    : List.of();
            lostMembers = members.isEmpty()
                    ? List.of()
                    : ifSupported(bean(RelayMXBean.class)::getLostMembers).orElse(List.of());
            lastStatus = status;
            problem = "";
            loginRefused = false;
            withoutListener = false;
            silent = false;
            return status;
        } catch (CatbellException e) {
            if (Thread.currentThread().isInterrupted()) {
                throw new InterruptedException();
            }
            problem = requireNonNullElse(e.getMessage(), "");
            loginRefused = e instanceof LoginRefused;
            withoutListener =
                    address instanceof NodeAddress.Jmx && e instanceof NodeRefusal refusal && refusal.missing();
            silent = false;
            throw e;
        }
    }

    void sayGoodbye() {
        Connection open = connection;
        if (open != null && (problem.isEmpty() || withoutListener)) {
            open.sayGoodbye();
        }
    }

    /** Lets go of its connection, and of one that is being opened. */
    void close() {
        closed = true;
        Connection open = connection;
        if (open != null) {
            open.close();
        }
    }

    /** An old connection fails once the node has restarted or forgotten an idle client, so a new one gets a try. */
    private NodeStatus askOverAnyConnection(boolean watching) throws InterruptedException {
        Connection old = connection;
        if (old != null) {
            try {
                return ask(old, watching);
            } catch (LinkException e) {
                if (Thread.currentThread().isInterrupted()) {
                    throw e;
                }
            }
        }
        return ask(replace(old), watching);
    }

    private Connection replace(@Nullable Connection broken) throws InterruptedException {
        dialling.lockInterruptibly();
        try {
            Connection current = connection;
            if (current == null || current.equals(broken)) {
                connection = null;
                if (current != null) {
                    current.close();
                }
                current = dial.get();
                connection = current;
                if (closed) {
                    current.close();
                }
            }
            return current;
        } finally {
            dialling.unlock();
        }
    }

    private NodeStatus ask(Connection over, boolean watching) {
        NodeMXBean node = over.bean(NodeMXBean.class);
        if (watching && mayWatch) {
            try {
                return node.watch();
            } catch (NodeRefusal refusal) {
                mayWatch = !refusal.forbidden();
            }
        }
        return node.getStatus();
    }
}
