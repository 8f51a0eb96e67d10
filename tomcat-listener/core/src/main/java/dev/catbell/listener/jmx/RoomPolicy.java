package dev.catbell.listener.jmx;

import dev.catbell.api.MBeanNames;
import dev.catbell.api.ReadOnlyOperations;
import dev.catbell.api.changes.ChangesMXBean;
import dev.catbell.api.code.CodeMXBean;
import dev.catbell.api.health.HealthMXBean;
import dev.catbell.api.memory.MemoryUseMXBean;
import dev.catbell.api.node.NodeMXBean;
import dev.catbell.api.record.RecordMXBean;
import dev.catbell.api.relay.RelayMXBean;
import dev.catbell.listener.host.Budget;
import dev.catbell.listener.host.Headroom;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Refuses to read where the answer could take the last of the server's memory. Changes and their undoing always pass. */
final class RoomPolicy {
    /** A client may ask for names that do not exist. */
    private static final int MOST_MEMBERS = 100;

    private final Set<String> answered = ConcurrentHashMap.newKeySet();
    private final Class<?> type;

    RoomPolicy(Class<?> type) {
        this.type = type;
    }

    void checkAttribute(String name) {
        // These are small, and tell what is wrong.
        if (type != NodeMXBean.class
                && type != ChangesMXBean.class
                && type != HealthMXBean.class
                && type != RecordMXBean.class
                && type != MemoryUseMXBean.class
                && type != CodeMXBean.class) {
            check(name);
        }
    }

    void checkOperation(String name) {
        if (type != ChangesMXBean.class && ReadOnlyOperations.contain(MBeanNames.of(type), name)) {
            check(name);
        }
    }

    private void check(String member) {
        if (type == RelayMXBean.class) {
            return;
        }
        String shortage =
                Headroom.shortage(2 * Budget.ANSWER.bytes(), answered.contains(member) ? 0 : Headroom.FOR_NEW_CLASSES);
        if (shortage != null) {
            throw new IllegalStateException("The node's " + shortage + ". Catbell does not read this, so as not to harm"
                    + " the server. 'catbell health' still answers, and the JDK's jcmd needs none of that memory.");
        }
        if (answered.size() < MOST_MEMBERS) {
            answered.add(member);
        }
    }
}
