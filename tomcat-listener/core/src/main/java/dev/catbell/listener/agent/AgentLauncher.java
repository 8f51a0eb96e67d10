package dev.catbell.listener.agent;

import dev.catbell.api.MBeanNames;
import dev.catbell.api.node.NodeMXBean;
import dev.catbell.common.discovery.AttachFolder;
import dev.catbell.common.discovery.AttachFolder.Outcome;
import dev.catbell.common.discovery.AttachFolder.Reply;
import dev.catbell.listener.host.Headroom;
import dev.catbell.listener.host.RequiredModules;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import javax.management.MBeanServer;
import javax.management.MBeanServerFactory;
import org.jspecify.annotations.Nullable;

/** What the agent's entry class calls. Entries of earlier versions call it too, so its signatures are fixed. */
public final class AgentLauncher {
    private static final String SERVER = "org.apache.catalina.core.StandardServer";

    /** What the listener takes with the first commands, and a margin for the application. */
    private static final long HEAP_BYTES = 12 << 20;

    private static final long METASPACE_BYTES = 10 << 20;

    private AgentLauncher() {}

    /** Waits, without a thread, for the JVM to create a Tomcat. */
    public static void premain(String options, Instrumentation instrumentation) {
        instrumentation.addTransformer(new TomcatLoadObserver(options, instrumentation));
    }

    /**
     * Answers a request of {@code catbell attach} or {@code catbell detach}.
     *
     * @param detach holds what detaches the listener, from one request to the next
     */
    public static void agentmain(
            String path, Instrumentation instrumentation, AtomicReference<@Nullable Runnable> detach)
            throws IOException {
        AttachFolder folder = new AttachFolder(Path.of(path));
        String lack = folder.asksToAttach() ? RequiredModules.lack() : null;
        if (lack != null) {
            folder.writeRefusal(lack);
            return;
        }
        // Before anything else, since even reading the request loads classes.
        String shortage = folder.asksToAttach() && detach.get() == null && !listenerRuns()
                ? Headroom.shortage(HEAP_BYTES, METASPACE_BYTES)
                : null;
        if (shortage != null) {
            folder.writeRefusal("Its " + shortage + ", so nothing was loaded. Restart it with more, or look at it with"
                    + " the JDK's jcmd, which needs none.");
            return;
        }
        Optional<Map<String, String>> attributes = folder.readRequest();
        folder.writeReply(attributes.isPresent() ? attach(attributes.get(), instrumentation, detach) : detach(detach));
    }

    private static Reply attach(
            Map<String, String> attributes,
            Instrumentation instrumentation,
            AtomicReference<@Nullable Runnable> detach) {
        if (detach.get() != null || listenerRuns()) {
            return new Reply(Outcome.HAS_LISTENER, "");
        }
        for (Class<?> type : instrumentation.getAllLoadedClasses()) {
            if (type.getName().equals(SERVER)) {
                try {
                    detach.set(new ListenerClassLoader(type.getClassLoader(), instrumentation).attach(attributes));
                } catch (IllegalStateException e) {
                    return new Reply(Outcome.FAILED, String.valueOf(e.getMessage()));
                }
                if (detach.get() != null) {
                    return new Reply(Outcome.DONE, "");
                }
            }
        }
        return new Reply(Outcome.NO_TOMCAT, "");
    }

    private static Reply detach(AtomicReference<@Nullable Runnable> detach) {
        Runnable attached = detach.getAndSet(null);
        if (attached == null) {
            return new Reply(listenerRuns() ? Outcome.HAS_LISTENER : Outcome.NOT_ATTACHED, "");
        }
        attached.run();
        return new Reply(Outcome.DONE, "");
    }

    /** It creates no MBean server where there is none. */
    private static boolean listenerRuns() {
        for (MBeanServer server : MBeanServerFactory.findMBeanServer(null)) {
            if (server.isRegistered(MBeanNames.of(NodeMXBean.class))) {
                return true;
            }
        }
        return false;
    }
}
