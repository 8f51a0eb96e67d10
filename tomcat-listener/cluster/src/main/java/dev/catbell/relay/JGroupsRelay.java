package dev.catbell.relay;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catbell.api.relay.LostMember;
import dev.catbell.api.relay.RelayHost;
import dev.catbell.api.relay.RelayMember;
import dev.catbell.api.relay.RelayProvider;
import dev.catbell.relay.host.RelayLog;
import dev.catbell.relay.host.RelayThreads;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import org.jgroups.Address;
import org.jgroups.JChannel;
import org.jgroups.Receiver;
import org.jgroups.View;
import org.jspecify.annotations.Nullable;

/** A node's place in the relay. */
final class JGroupsRelay implements RelayProvider.Relay {
    private static final Duration LEAVING_PATIENCE = Duration.ofSeconds(1);

    private final JChannel channel;
    private final RelayThreads threads;
    private final RelayLog log;
    private final RelayRpcClient rpc;
    private final StateExchange exchange;
    private final LostMembers lost;
    private final AtomicBoolean closed = new AtomicBoolean();
    private volatile List<Address> members = List.of();

    JGroupsRelay(RelayHost host, JChannel channel, RelayThreads threads, RelayLog log) {
        this.channel = channel;
        this.threads = threads;
        this.log = log;
        lost = channel.getProtocolStack()
                .<HeartbeatDetector>findProtocol(HeartbeatDetector.class)
                .lostMembers();
        channel.name(host.nodeName()).addAddressGenerator(() -> MemberAddresses.newAddress(host.nodeName()));
        rpc = new RelayRpcClient(channel, new RelayRpcServer(host, lost, threads, log), threads, new Receiver() {
            @Override
            public void viewAccepted(View view) {
                accept(view.getMembers());
            }
        });
        exchange = new StateExchange(host, rpc, lost, threads, log);
    }

    void join(String relayName) throws IOException {
        try {
            channel.connect(relayName);
        } catch (Exception e) {
            close();
            throw e instanceof IOException explained ? explained : new IOException("Could not join the relay: " + e, e);
        }
    }

    @Override
    public List<RelayMember> getMembers() {
        Address self = channel.getAddress();
        return members.stream()
                .map(member ->
                        new RelayMember(MemberAddresses.id(member), MemberAddresses.name(member), member.equals(self)))
                .toList();
    }

    @Override
    public List<LostMember> getLostMembers() {
        return lost.list();
    }

    @Override
    public String forward(String member, String request, long timeoutMillis) {
        return ask(member, MessageType.REQUEST, request, timeoutMillis);
    }

    @Override
    public String forwardRead(String member, String request, long timeoutMillis) {
        return ask(member, MessageType.READ_ONLY_REQUEST, request, timeoutMillis);
    }

    @Override
    public void stateChanged() {
        exchange.sendToAll();
    }

    @Override
    public void close() {
        if (closed.compareAndSet(false, true)) {
            // An interrupted thread would leave without a word, and wait for no thread to end.
            boolean interrupted = Thread.interrupted();
            exchange.setMembers(List.of());
            rpc.tell(
                    members.stream()
                            .filter(member -> !member.equals(channel.getAddress()))
                            .toList(),
                    MessageType.LEAVING,
                    LEAVING_PATIENCE);
            channel.close();
            rpc.close();
            threads.close();
            members = List.of();
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private String ask(@Nullable String id, MessageType type, @Nullable String request, long timeoutMillis) {
        if (request == null || timeoutMillis <= 0) {
            throw new IllegalArgumentException("Give a Jolokia request, and a time limit above 0 ms.");
        }
        Address member = members.stream()
                .filter(candidate -> MemberAddresses.id(candidate).equals(id))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "The relay has no such member. It has stopped or is cut off; Members lists the present ids."));
        return new String(rpc.call(member, type, request.getBytes(UTF_8), Duration.ofMillis(timeoutMillis)), UTF_8);
    }

    private void accept(List<Address> view) {
        if (closed.get()) {
            return;
        }
        List<Address> before = members;
        for (Address member : lost.accept(view)) {
            log.info(MemberAddresses.name(member) + " fell out of the relay without leaving it.");
        }
        members = view;
        Address self = channel.getAddress();
        exchange.setMembers(view.stream().filter(member -> !member.equals(self)).toList());
        if (!Set.copyOf(before).equals(Set.copyOf(view))) {
            log.info("Relay members: "
                    + view.stream().map(MemberAddresses::name).sorted().collect(Collectors.joining(", ")));
        }
    }
}
