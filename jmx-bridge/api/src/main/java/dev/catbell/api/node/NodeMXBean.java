package dev.catbell.api.node;

import dev.catbell.api.Description;
import java.util.List;

/** {@code catbell:type=Node}. Each change of state is sent as a notification of type {@value #STATE_NOTIFICATION}. */
@Description("This server: its start-up, its webapps and its health")
public interface NodeMXBean {
    /** The type of the notification whose user data is the name of the new {@link NodeState}. */
    String STATE_NOTIFICATION = "catbell.node.state";
    /** How long one call of {@link #watch} counts as watching. */
    int WATCH_SECONDS = 10;

    @Description("The node's name")
    String getName();

    @Description("The groups that the node is in")
    List<String> getGroups();

    @Description("STARTING, READY, FAILED or STOPPING")
    NodeState getState();

    /** Cheap, and never waits for a webapp or a change: the app asks every second. */
    @Description("Start-up progress, webapps, heap and the number of active changes")
    NodeStatus getStatus();

    @Description("Versions, folders and JVM arguments, with secrets masked")
    NodeInfo getInfo();

    @Description("What the listener looked for on this server, and whether it found it")
    List<Hook> getHooks();

    /** A failed webapp has no entry if Tomcat logged no exception for it that the listener could see. */
    @Description("The exceptions with which the failed webapps failed")
    default List<WebappFailure> getFailures() {
        return List.of();
    }

    /** While this has an item, the state is still that of the files before. It looks at the files of each webapp. */
    @Description(
            "One sentence for each WAR or folder that has changed and is not deployed yet, and each webapp that is being deployed")
    default List<String> getPendingDeployments() {
        return List.of();
    }

    /**
     * Tells the node that an app is watching, which a read-only node accepts too. If start-up ends while it is watched,
     * the node holds its notice back for the next call. Should none come within {@value #WATCH_SECONDS} seconds of
     * the last, the node shows the notice itself.
     */
    @Description("Gives the status, and lets the caller show the start-up notice in the node's place")
    NodeStatus watch();
}
