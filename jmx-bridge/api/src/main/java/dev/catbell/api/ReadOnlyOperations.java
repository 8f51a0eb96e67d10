package dev.catbell.api;

import java.util.Set;
import javax.management.ObjectName;

/** The one list of the operations that change nothing, which a read-only token may therefore call. */
public final class ReadOnlyOperations {
    private static final Set<String> NAMES = Set.of(
            "Changes.preview",
            "Code.compare",
            "Config.lookUp",
            "Documents.refresh",
            "Health.sample",
            "Health.sampleRoute",
            "KeptLines.read",
            "Logging.loggersAfter",
            "MBeans.describe",
            "MBeans.list",
            "MBeans.read",
            "MemoryUse.heldLoaders",
            "ReadableMBeans.describe",
            "ReadableMBeans.list",
            "ReadableMBeans.read",
            "Record.read",
            "Relay.forwardRead",
            "Startup.flameGraph",
            "Tail.read",
            "Threads.summarize");

    private ReadOnlyOperations() {}

    /** Whether this operation of this MBean only reads. */
    public static boolean contain(ObjectName mbean, String operation) {
        return mbean.getDomain().equals(MBeanNames.DOMAIN)
                && mbean.getKeyPropertyList().size() == 1
                && NAMES.contains(mbean.getKeyProperty("type") + "." + operation);
    }
}
