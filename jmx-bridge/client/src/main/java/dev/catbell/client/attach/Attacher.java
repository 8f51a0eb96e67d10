package dev.catbell.client.attach;

import dev.catbell.client.attach.internal.JvmProcess;
import dev.catbell.client.attach.internal.JvmProcesses;
import dev.catbell.client.attach.internal.UnreachableServers;
import dev.catbell.client.install.Distribution;
import dev.catbell.client.internal.jvm.AttachRefusals;
import dev.catbell.client.nodes.LocalNodes;
import dev.catbell.client.nodes.internal.Deadline;
import dev.catbell.common.CatbellException;
import dev.catbell.common.discovery.Announcement;
import dev.catbell.common.discovery.AttachFolder;
import dev.catbell.common.discovery.AttachFolder.Reply;
import dev.catbell.common.files.CatbellHome;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Loads the listener into a Tomcat that runs on this machine, and takes it out again. Every call blocks. */
public final class Attacher {
    /** How long a server may take unless the user says otherwise. */
    public static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(20);

    private final CatbellHome home;
    private final Distribution distribution;
    private final AttachFolders folders;

    /**
     * What was done.
     *
     * @param server as it stands now
     * @param changed false if it was as wanted already
     * @param message one or two sentences for the user
     */
    public record Result(LocalServer server, boolean changed, String message) {}

    public Attacher(CatbellHome home, Distribution distribution) {
        this.home = home;
        this.distribution = distribution;
        folders = new AttachFolders(home, distribution);
    }

    /** This machine's Tomcats, and the servers that Catbell does not serve, by process id. It touches none of them. */
    public List<LocalServer> list() {
        List<Announcement> nodes = new LocalNodes(home).running();
        return JvmProcesses.runningAServer().stream()
                .map(process -> describe(process, nodes))
                .toList();
    }

    /** The JVM option that loads the listener at each start. Its path stays valid when Catbell is updated. */
    public String agentOption() {
        return "-javaagent:" + new AgentFolder(home, distribution).listener();
    }

    /** Gives the path of {@link #agentOption} this installation's listener. A failure leaves it as it is. */
    public void refreshAgent() {
        new AgentFolder(home, distribution).refresh();
    }

    /** Whether a server's listener came by {@link #attach}, so that its next start will lack it. */
    public boolean isAttached(long pid) {
        return folders.isAttached(pid);
    }

    /**
     * Makes a server a node, unless it is one already. It returns only when the new node has answered.
     *
     * @param name the node's name; empty for the default
     * @throws CatbellException with the cause and the remedy, within the timeout
     */
    public Result attach(long pid, String name, List<String> groups, Duration timeout) {
        Deadline deadline = new Deadline(timeout);
        Map<String, String> attributes = attributes(name, groups);
        JvmProcess process = find(pid);
        LocalServer before = describe(process);
        if (before.state() == LocalServer.State.UNAVAILABLE) {
            throw refusal("attach to", pid, before.reason());
        }
        if (before.state() != LocalServer.State.ATTACHABLE) {
            return new Result(before, false, label(before) + " has the listener already, and was left as it is.");
        }
        AttachFolder folder = folders.forAttach(pid, attributes);
        boolean attached = false;
        try {
            Reply reply = AgentLoader.load(process, folder, timeout);
            attached = reply.outcome() == AttachFolder.Outcome.DONE;
            if (!attached) {
                throw refusal("attach to", pid, explain(reply, process));
            }
        } finally {
            if (!attached) {
                folders.delete(folder);
            }
        }
        FirstAnswer.whyNone(new LocalNodes(home), pid, deadline.left()).ifPresent(why -> {
            throw new CatbellException("The listener was loaded into process " + pid + ", but has not answered. " + why
                    + " Look for 'Catbell:' in the server's log; 'catbell detach " + pid
                    + "' takes the listener out again.");
        });
        LocalServer after = describe(process);
        return new Result(after, true, "Attached to " + label(after) + ".");
    }

    /**
     * Restores every original value, and removes a listener that was attached.
     *
     * @throws CatbellException with the cause and the remedy, within the timeout
     */
    public Result detach(long pid, Duration timeout) {
        JvmProcess process = find(pid);
        LocalServer before = describe(process);
        AttachObstacles.of(process).ifPresent(why -> {
            throw refusal("detach from", pid, why);
        });
        AttachFolder folder = folders.forDetach(pid);
        Reply reply;
        try {
            reply = AgentLoader.load(process, folder, timeout);
        } finally {
            folders.delete(folder);
        }
        if (reply.outcome() == AttachFolder.Outcome.HAS_LISTENER) {
            throw refusal("detach from", pid, AttachRefusals.NOT_ATTACHED_BUT_INSTALLED);
        }
        if (reply.outcome() == AttachFolder.Outcome.FAILED) {
            throw refusal("detach from", pid, explain(reply, process));
        }
        folders.deleteAll(pid);
        boolean changed = reply.outcome() == AttachFolder.Outcome.DONE;
        return new Result(
                describe(JvmProcesses.find(pid).orElse(process)),
                changed,
                changed
                        ? "Detached from " + label(before) + ". Every changed value has its original back."
                        : label(before) + " has no listener, so there was nothing to detach.");
    }

    private Map<String, String> attributes(String name, List<String> groups) {
        AttachRefusals.checkNames(name, groups);
        return Map.of("nodeName", name, "groups", String.join(",", groups), "localConnector", "true");
    }

    private static JvmProcess find(long pid) {
        return JvmProcesses.find(pid)
                .orElseThrow(() ->
                        new CatbellException("There is no process " + pid + ". 'catbell attach' lists the servers."));
    }

    private LocalServer describe(JvmProcess process) {
        return describe(process, new LocalNodes(home).running());
    }

    private LocalServer describe(JvmProcess process, List<Announcement> nodes) {
        Optional<Announcement> node =
                nodes.stream().filter(any -> any.pid() == process.pid()).findFirst();
        Optional<String> obstacle = node.isPresent()
                ? Optional.empty()
                : UnreachableServers.whyNotAnnounced(process, new LocalNodes(home).sharedServers())
                        .or(() -> AttachObstacles.of(process));
        LocalServer.State state;
        if (node.isPresent()) {
            state = folders.isAttached(process.pid()) ? LocalServer.State.ATTACHED : LocalServer.State.INSTALLED;
        } else {
            state = obstacle.isPresent() ? LocalServer.State.UNAVAILABLE : LocalServer.State.ATTACHABLE;
        }
        return new LocalServer(
                process.pid(),
                node.map(Announcement::name).orElseGet(process::title),
                process.user(),
                state,
                obstacle.orElse(""),
                process.base().orElse(null));
    }

    private static String explain(Reply reply, JvmProcess process) {
        return switch (reply.outcome()) {
            case HAS_LISTENER -> UnreachableServers.LISTENER_ELSEWHERE;
            case NO_TOMCAT -> AttachRefusals.noTomcat(process.otherServer());
            default -> AttachRefusals.agentFailed(reply.reason());
        };
    }

    private static CatbellException refusal(String verb, long pid, String why) {
        return new CatbellException("Cannot " + verb + " process " + pid + ". " + why);
    }

    private static String label(LocalServer server) {
        return server.name() + " (process " + server.pid() + ")";
    }
}
