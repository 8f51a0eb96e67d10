package dev.catbell.relay.discovery;

import java.util.List;
import org.jgroups.Address;
import org.jgroups.View;
import org.jgroups.protocols.PingData;
import org.jspecify.annotations.Nullable;

/**
 * An outsider is told of every member: with the addresses of only some, its merges would tear the relay apart again and
 * again. Members know each other, and telling them too would make the traffic grow with the cube of their number.
 */
final class DiscoveryResponses {
    private DiscoveryResponses() {}

    static List<PingData> forRequester(Address asker, List<PingData> everyone, @Nullable View view, Address self) {
        boolean member = view != null && view.containsMember(asker);
        return everyone.stream()
                .filter(each -> !member || each.getAddress().equals(self))
                .toList();
    }
}
