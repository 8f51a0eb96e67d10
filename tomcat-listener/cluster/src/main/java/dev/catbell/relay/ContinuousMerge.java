package dev.catbell.relay;

import java.time.Duration;
import org.jgroups.Event;
import org.jgroups.conf.ClassConfigurator;
import org.jgroups.protocols.MERGE3;

/**
 * MERGE3 that never pauses. The original pauses when a view is announced, and goes on once that view is installed. But
 * each leader of a merge announces the view, and one of them may have it from another already. That node would never
 * look for a partition again, while the others wait for it to mend one.
 */
final class ContinuousMerge extends MERGE3 {
    ContinuousMerge(Duration interval) {
        id = ClassConfigurator.getProtocolId(MERGE3.class);
        setMaxInterval(interval.toMillis());
    }

    @Override
    public Object down(Event event) {
        return event.getType() == Event.TMP_VIEW ? down_prot.down(event) : super.down(event);
    }
}
