package dev.catbell.relay;

import dev.catbell.api.relay.RelayHost;
import dev.catbell.api.relay.RelayProvider;
import dev.catbell.relay.discovery.MemberDiscovery;
import dev.catbell.relay.host.HostAndPort;
import dev.catbell.relay.host.JGroupsLog;
import dev.catbell.relay.host.RelayLog;
import dev.catbell.relay.host.RelaySettings;
import dev.catbell.relay.host.RelayThreads;
import dev.catbell.relay.keys.RelayKeys;
import dev.catbell.relay.keys.TlsHandshake;
import dev.catbell.relay.transport.TlsTransport;
import java.io.IOException;
import org.jgroups.logging.LogFactory;

/** Joins a node to its cluster over JGroups. */
public final class JGroupsRelayProvider implements RelayProvider {
    static {
        // Before any other class of JGroups is loaded: many keep their log in a constant.
        LogFactory.setCustomLogFactory(new JGroupsLog());
    }

    /** For {@link java.util.ServiceLoader}. */
    public JGroupsRelayProvider() {}

    @Override
    public Relay join(RelayHost host) throws IOException {
        RelayLog log = new RelayLog(host);
        RelaySettings settings = RelaySettings.read(host);
        RelayKeys keys = new RelayKeys(settings.secret(), settings.name());
        MemberDiscovery discovery = MemberDiscovery.chosenBy(host, settings, keys, log);
        RelayThreads threads = new RelayThreads(log);
        TlsTransport transport = new TlsTransport(settings, new TlsHandshake(keys), threads, log);
        try {
            JGroupsRelay relay = new JGroupsRelay(host, ChannelFactory.channel(transport, discovery), threads, log);
            relay.join(settings.name());
            log.info("The relay \"" + settings.name() + "\" listens on " + HostAndPort.of(settings.bind())
                    + " and finds its members through " + discovery.description() + ".");
            return relay;
        } catch (IOException | RuntimeException e) {
            threads.close();
            throw e;
        }
    }
}
