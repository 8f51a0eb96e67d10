package dev.catbell.client.launch;

import dev.catbell.client.Catbell;
import java.nio.file.Path;
import java.util.List;

/**
 * The Model Context Protocol server. The command line finds it with {@link java.util.ServiceLoader}, so that no other
 * command loads the protocol's SDK.
 */
public interface AssistantServer {
    /**
     * What the user lets an assistant reach.
     *
     * @param environments the names of the environments; the first is the default
     * @param project the folder that is built
     * @param writes whether it may build, and make timed changes
     */
    record Grant(List<String> environments, Path project, boolean writes) {}

    /** Serves one client on this process's standard input and output, and returns when the client has left. */
    void serve(Catbell catbell, Grant grant) throws InterruptedException;
}
