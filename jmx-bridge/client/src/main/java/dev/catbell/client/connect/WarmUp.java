package dev.catbell.client.connect;

import dev.catbell.api.changes.ChangesMXBean;
import dev.catbell.api.node.NodeMXBean;
import dev.catbell.common.rmi.StubAddress;
import dev.catbell.common.threads.DaemonThreads;
import java.io.IOException;
import java.io.ObjectStreamClass;
import java.nio.channels.SocketChannel;
import java.rmi.MarshalledObject;
import java.rmi.dgc.Lease;
import java.rmi.dgc.VMID;
import java.rmi.server.ObjID;
import java.rmi.server.UID;
import java.util.List;
import java.util.TreeMap;
import java.util.logging.LogManager;
import javax.management.ObjectName;
import javax.management.openmbean.ArrayType;
import javax.management.openmbean.CompositeDataSupport;
import javax.management.openmbean.CompositeType;
import javax.management.openmbean.SimpleType;
import javax.management.remote.rmi.RMIConnectionImpl_Stub;
import javax.management.remote.rmi.RMIServerImpl_Stub;

/** Does the slow first-time work of RMI and JMX on another core, while a command line is still being parsed. */
public final class WarmUp {
    private static final List<Class<?>> ON_THE_WIRE = List.of(
            Lease.class,
            VMID.class,
            UID.class,
            RMIConnectionImpl_Stub.class,
            ObjectName.class,
            CompositeDataSupport.class,
            CompositeType.class,
            TreeMap.class,
            SimpleType.class,
            ArrayType.class,
            Long.class,
            Integer.class,
            Boolean.class,
            MarshalledObject.class);

    private WarmUp() {}

    /** Returns at once. No node is contacted. */
    public static void begin() {
        DaemonThreads.start("warm-up", WarmUp::run);
    }

    private static void run() {
        try {
            // In the order in which a command needs them: the stub's serialized form, a process's age, RMI's
            // logging, a lease's id, a socket, the mappings, and the classes of a call.
            StubAddress.of(new RMIServerImpl_Stub(
                    new StubAddress("", 0, new ObjID(ObjID.REGISTRY_ID), InterruptibleSocketFactory.PLAIN)
                            .serialOnlyRef()));
            ProcessHandle.Info unusedAge = ProcessHandle.current().info();
            LogManager.getLogManager().getLogger("");

            VMID unusedId = new VMID();
            SocketChannel.open().close();
            JmxConnection.proxy(NodeMXBean.class, (proxy, method, arguments) -> null);
            ON_THE_WIRE.forEach(ObjectStreamClass::lookup);
            JmxConnection.proxy(ChangesMXBean.class, (proxy, method, arguments) -> null);
        } catch (IOException e) {
            // The command itself will meet the cause, and tell it.
        }
    }
}
