package dev.catbell.relay;

import java.time.Duration;
import org.jgroups.Address;
import org.jgroups.Message;
import org.jgroups.conf.ClassConfigurator;
import org.jgroups.protocols.FD_ALL3;

/**
 * FD_ALL3 that takes only messages to all as a sign of life. A node that can send but not receive drops the others from
 * its view, yet goes on resending to each of them, and would stay a member that never answers.
 */
final class HeartbeatDetector extends FD_ALL3 {
    private static final long INTERVAL_MILLIS = 2_000;
    private static final long SILENCE_MILLIS = 10_000;

    /** Far more than passes between two heartbeats, and less than it takes to be dropped. */
    private final LostMembers lost = new LostMembers(System::nanoTime, Duration.ofMillis(3 * INTERVAL_MILLIS));

    HeartbeatDetector() {
        id = ClassConfigurator.getProtocolId(FD_ALL3.class);
        interval = INTERVAL_MILLIS;
        timeout = SILENCE_MILLIS;
    }

    @Override
    public Object up(Message message) {
        return message.getDest() == null ? super.up(message) : up_prot.up(message);
    }

    @Override
    protected void update(Address sender, boolean logMessage, boolean skipIfExists) {
        super.update(sender, logMessage, skipIfExists);
        if (sender != null && !skipIfExists) {
            lost.heard(sender);
        }
    }

    LostMembers lostMembers() {
        return lost;
    }
}
