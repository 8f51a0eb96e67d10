package dev.catbell.relay;

import dev.catbell.relay.discovery.MemberDiscovery;
import dev.catbell.relay.transport.TlsTransport;
import java.io.IOException;
import org.jgroups.JChannel;
import org.jgroups.protocols.FRAG2;
import org.jgroups.protocols.UFC;
import org.jgroups.protocols.UNICAST3;
import org.jgroups.protocols.VERIFY_SUSPECT2;
import org.jgroups.protocols.pbcast.GMS;
import org.jgroups.protocols.pbcast.NAKACK2;
import org.jgroups.protocols.pbcast.STABLE;

/**
 * The JGroups protocols, bottom first. None but the transport opens a socket. Time limits are short, because a member
 * that is dropped by mistake loses nothing: it merges back and catches up.
 */
final class ChannelFactory {
    private static final long ANSWER_MILLIS = 1_000;
    private static final int JOIN_ATTEMPTS = 3;
    /** How much may be on its way to one member. */
    private static final long WINDOW_BYTES = 2_000_000;

    private ChannelFactory() {}

    static JChannel channel(TlsTransport transport, MemberDiscovery discovery) throws IOException {
        UFC flowControl = new UFC();
        flowControl.setMaxCredits(WINDOW_BYTES);
        flowControl.setMaxBlockTime(ANSWER_MILLIS);
        // Otherwise a slow database or name server would hold up the thread that sends heartbeats.
        discovery.protocol().asyncDiscovery(true);
        try {
            return new JChannel(
                    transport,
                    discovery.protocol(),
                    new ContinuousMerge(discovery.interval()),
                    new HeartbeatDetector(),
                    new VERIFY_SUSPECT2().setTimeout(ANSWER_MILLIS),
                    new NAKACK2().useMcastXmit(false),
                    new UNICAST3(),
                    new STABLE(),
                    new GMS()
                            .printLocalAddress(false)
                            .setMaxJoinAttempts(JOIN_ATTEMPTS)
                            .setViewAckCollectionTimeout(ANSWER_MILLIS),
                    flowControl,
                    new FRAG2());
        } catch (Exception e) {
            throw new IOException("The relay could not be set up: " + e, e);
        }
    }
}
