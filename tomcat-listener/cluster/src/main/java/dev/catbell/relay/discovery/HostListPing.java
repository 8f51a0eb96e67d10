package dev.catbell.relay.discovery;

import dev.catbell.relay.host.HostAndPort;
import dev.catbell.relay.host.RelayLog;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import org.jgroups.Address;
import org.jgroups.PhysicalAddress;
import org.jgroups.conf.ClassConfigurator;
import org.jgroups.protocols.PingData;
import org.jgroups.protocols.TCPPING;
import org.jgroups.stack.IpAddress;
import org.jgroups.util.Responses;

/** TCPPING that looks its names up each time, since a container comes back under another address. */
final class HostListPing extends TCPPING {
    private static final int MAX_HOSTS = 200;

    private final List<HostAndPort> hosts;
    private final RelayLog relayLog;

    HostListPing(String list, int defaultPort, RelayLog relayLog) {
        this.relayLog = relayLog;
        hosts = Pattern.compile("[,;\\s]+")
                .splitAsStream(list)
                .filter(item -> !item.isEmpty())
                .map(item -> HostAndPort.parse("relayHosts", item, defaultPort))
                .toList();
        if (hosts.isEmpty() || hosts.size() > MAX_HOSTS) {
            throw new IllegalArgumentException(
                    "relayHosts takes 1 to " + MAX_HOSTS + " addresses, such as shop-1,shop-2:7471.");
        }
        id = ClassConfigurator.getProtocolId(TCPPING.class);
        initial_hosts = new CopyOnWriteArrayList<>();
        initial_hosts_set_programmatically = true;
        max_dynamic_hosts = MAX_HOSTS;
    }

    @Override
    protected void sendDiscoveryResponse(List<PingData> everyone, Address asker) {
        super.sendDiscoveryResponse(DiscoveryResponses.forRequester(asker, everyone, view, local_addr), asker);
    }

    @Override
    public void findMembers(List<Address> members, boolean initial, Responses responses) {
        List<PhysicalAddress> resolved = new ArrayList<>();
        for (HostAndPort host : hosts) {
            List<InetSocketAddress> addresses = host.resolve();
            if (addresses.isEmpty()) {
                relayLog.warn(
                        host.host(), "relayHosts names " + host.host() + ", which is unknown. The relay keeps asking.");
            }
            addresses.forEach(address -> resolved.add(new IpAddress(address)));
        }
        initial_hosts = new CopyOnWriteArrayList<>(resolved);
        super.findMembers(members, initial, responses);
    }
}
