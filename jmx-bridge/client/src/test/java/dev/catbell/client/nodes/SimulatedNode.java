package dev.catbell.client.nodes;

import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangeResult;
import dev.catbell.api.changes.ChangeResult.Outcome;
import dev.catbell.api.node.NodeState;
import dev.catbell.api.node.NodeStatus;
import dev.catbell.client.connect.Connection;
import dev.catbell.client.connect.LinkException;
import dev.catbell.client.env.Environment;
import dev.catbell.common.files.CatbellHome;
import java.lang.reflect.Field;
import java.lang.reflect.Proxy;
import java.time.Clock;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A node in memory, behind a network that can lose, delay and repeat each call. No socket is opened. */
public final class SimulatedNode implements Connection {
    public final String name;
    public final List<String> groups;
    public final SimulatedLedger ledger;

    /** Decides the fate of each call, by the name of its method. It may block. */
    public volatile Function<String, Fault> network = method -> Fault.NONE;

    private final Queue<Runnable> delayed = new ConcurrentLinkedQueue<>();
    private final AtomicInteger starts = new AtomicInteger();

    /** What the network does to one call. */
    public enum Fault {
        NONE,
        REQUEST_LOST,
        REPLY_LOST,
        /** The caller gives up, and the request arrives with {@link #receiveDelayedCalls}. */
        DELAYED,
        /** It is answered, and arrives once more with {@link #receiveDelayedCalls}. */
        REPEATED
    }

    public SimulatedNode(String name, Clock clock, String... groups) {
        this.name = name;
        this.groups = List.of(groups);
        this.ledger = new SimulatedLedger(clock);
    }

    /** The real fleet of an environment called {@code test}, with these nodes in the place of its connections. */
    public static Fleet fleetOf(CatbellHome home, Environment.Access access, List<SimulatedNode> nodes) {
        List<String> addresses = IntStream.rangeClosed(1, nodes.size())
                .mapToObj(port -> "127.0.0.1:" + port)
                .toList();
        Fleet fleet = new Fleet(new Environment("test", addresses, "", false, "", access), "", new LocalNodes(home));
        try {
            Field dial = Node.class.getDeclaredField("dial");
            dial.setAccessible(true);
            for (Node node : fleet.roster().discover()) {
                Connection simulated =
                        nodes.get(addresses.indexOf(node.address().toString()));
                dial.set(node, (Supplier<Connection>) () -> simulated);
            }
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Node has no field through which it connects", e);
        }
        return fleet;
    }

    public void goDown() {
        network = method -> Fault.REQUEST_LOST;
    }

    public void comeBack() {
        network = method -> Fault.NONE;
    }

    public void onApply(Fault fault) {
        network = method -> method.equals("apply") ? fault : Fault.NONE;
    }

    public void receiveDelayedCalls() {
        while (!delayed.isEmpty()) {
            delayed.remove().run();
        }
    }

    public void restart() {
        delayed.clear();
        starts.incrementAndGet();
        ledger.restart();
    }

    /** The active changes as {@code key=value}, oldest first. */
    public List<String> values() {
        return ledger.changes().stream()
                .map(change -> change.key() + "=" + change.value())
                .toList();
    }

    @Override
    public <T> T bean(Class<T> mxbean) {
        return mxbean.cast(Proxy.newProxyInstance(
                mxbean.getClassLoader(),
                new Class<?>[] {mxbean},
                (proxy, method, arguments) -> transmit(method.getName(), arguments)));
    }

    @Override
    public String toString() {
        return name;
    }

    private Object transmit(String method, Object[] arguments) {
        Fault fault = network.apply(method);
        if (fault == Fault.DELAYED || fault == Fault.REPEATED) {
            delayed.add(() -> answer(method, arguments));
        }
        if (fault == Fault.NONE || fault == Fault.REPEATED) {
            return answer(method, arguments);
        }
        if (fault == Fault.REPLY_LOST) {
            answer(method, arguments);
        }
        throw new LinkException("The connection was lost.");
    }

    private Object answer(String method, Object[] arguments) {
        return switch (method) {
            case "getStatus" -> status();
            case "getActive" -> ledger.active();
            case "getUndos" -> ledger.undos();
            case "apply" ->
                ((List<?>) arguments[0])
                        .stream().map(change -> apply((Change) change)).toList();
            case "preview" ->
                ((List<?>) arguments[0])
                        .stream().map(change -> ledger.preview((Change) change)).toList();
            case "undoEach" ->
                ((List<?>) arguments[0])
                        .stream()
                                .map(id -> ledger.undo((String) id, (String) arguments[1]))
                                .toList();
            case "extend" -> ledger.extend((String) arguments[0], (long) arguments[1], (long) arguments[2]);
            default -> throw new UnsupportedOperationException(method);
        };
    }

    private ChangeResult apply(Change change) {
        return change.targets(name, groups) ? ledger.apply(change) : SimulatedLedger.result(change, Outcome.SKIPPED);
    }

    private NodeStatus status() {
        String startId = name + "@" + System.identityHashCode(this) + "#" + starts.get();
        return new NodeStatus(
                name,
                groups,
                NodeState.READY,
                startId,
                0,
                0,
                0,
                0,
                0,
                List.of(),
                List.of(),
                List.of(),
                ledger.changes().size(),
                ledger.highestStamp(),
                0,
                false,
                false,
                null);
    }
}
