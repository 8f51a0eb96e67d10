package dev.catbell.relay.transport;

import dev.catbell.relay.host.RelayLog;
import dev.catbell.relay.host.RelaySettings;
import dev.catbell.relay.host.RelayThreads;
import dev.catbell.relay.keys.TlsHandshake;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jgroups.Address;
import org.jgroups.Event;
import org.jgroups.PhysicalAddress;
import org.jgroups.protocols.Discovery;
import org.jgroups.protocols.PingData;
import org.jgroups.protocols.TP;
import org.jgroups.stack.IpAddress;

/**
 * Carries JGroups' packets over TLS, so that no byte from a stranger reaches any of its protocols.
 *
 * <p>JGroups' own {@code TCP} can use TLS too, but one frozen peer stalls it: it shakes hands on its only accepting
 * thread, connects on the sending thread with no limit on the handshake, and writes a farewell while it installs a
 * view. Here each direction to each peer has its own connection and thread. A packet may be dropped, as with UDP, and
 * JGroups sends it again.
 */
public final class TlsTransport extends TP {
    private static final Duration SWEEP = Duration.ofSeconds(5);

    private final IpAddress external;
    private final TlsHandshake handshake;
    private final RelayThreads threads;
    private final RelayLog relayLog;
    private final InboundConnections inbound;
    private final Map<IpAddress, OutboundConnection> connections = new ConcurrentHashMap<>();
    private volatile byte[] greeting = {};
    private volatile boolean open;

    public TlsTransport(RelaySettings settings, TlsHandshake handshake, RelayThreads threads, RelayLog relayLog) {
        this.handshake = handshake;
        this.threads = threads;
        this.relayLog = relayLog;
        external = new IpAddress(settings.external());
        inbound = new InboundConnections(settings.bind(), handshake, threads, relayLog, this::greetedBy);
        bind_addr = settings.bind().getAddress();
        bind_port = settings.bind().getPort();
        port_range = 0;
        use_vthreads = false;
        // Sending only queues, so it needs no thread in between.
        bundler_type = "no-bundler";
        setThreadFactory(threads);
    }

    @Override
    public boolean supportsMulticasting() {
        return false;
    }

    @Override
    protected PhysicalAddress getPhysicalAddress() {
        return external;
    }

    /** Discovery may have called this node by another of its addresses. */
    @Override
    public boolean unicastDestMismatch(Address destination) {
        return !(destination instanceof PhysicalAddress) && super.unicastDestMismatch(destination);
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The sweep ends with the timer.
    public void start() throws Exception {
        inbound.bind();
        super.start();
        greeting = Discovery.marshal(new PingData(local_addr, true, null, external))
                .bytes();
        open = true;
        timer.scheduleWithFixedDelay(this::sweep, SWEEP.toMillis(), SWEEP.toMillis(), TimeUnit.MILLISECONDS, false);
    }

    @Override
    protected void handleConnect() {
        threads.execute(inbound);
    }

    @Override
    public void destroy() {
        synchronized (connections) {
            open = false;
        }
        inbound.close();
        connections.values().forEach(OutboundConnection::close);
        super.destroy();
    }

    @Override
    public void sendUnicast(PhysicalAddress destination, byte[] data, int offset, int length) {
        byte[] packet = Arrays.copyOfRange(data, offset, offset + length);
        synchronized (connections) {
            if (open) {
                connections
                        .compute(
                                (IpAddress) destination,
                                (peer, connection) ->
                                        connection == null || connection.isClosed() ? connect(peer) : connection)
                        .offer(packet);
            }
        }
    }

    private OutboundConnection connect(IpAddress peer) {
        OutboundConnection connection = new OutboundConnection(
                new InetSocketAddress(peer.getIpAddress(), peer.getPort()),
                handshake,
                greeting,
                relayLog,
                () -> suspect(peer));
        threads.execute(connection);
        return connection;
    }

    /** A caller says who and where it is, so that it can be answered even if discovery does not list it. */
    private Consumer<byte[]> greetedBy(byte[] introduction) throws IOException {
        PingData caller;
        try {
            caller = Discovery.deserialize(introduction, 0, introduction.length).get(0);
        } catch (Exception e) {
            throw new IOException("The caller's greeting cannot be read", e);
        }
        addPhysicalAddressToCache(caller.getAddress(), caller.getPhysicalAddr());
        return packet -> receive(caller.getPhysicalAddr(), packet, 0, packet.length);
    }

    /** A closed port tells of a crash long before the heartbeats do. JGroups checks the suspicion. */
    private void suspect(IpAddress peer) {
        List<Address> suspects = membersAt(peer);
        if (!suspects.isEmpty()) {
            up_prot.up(new Event(Event.SUSPECT, suspects));
        }
    }

    /** After a partition, TCP may take minutes to revive an old connection, so non-members keep none. */
    private void sweep() {
        connections.forEach((peer, connection) -> {
            if (connection.isClosed()
                    || (connection.isOlderThan(SWEEP.multipliedBy(2))
                            && membersAt(peer).isEmpty())) {
                connection.close();
                connections.remove(peer, connection);
            }
        });
    }

    private List<Address> membersAt(IpAddress peer) {
        synchronized (members) {
            return members.stream()
                    .filter(member -> peer.equals(getPhysicalAddressFromCache(member)))
                    .toList();
        }
    }
}
