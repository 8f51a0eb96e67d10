package dev.catbell.client.launch;

import dev.catbell.client.Catbell;
import dev.catbell.client.env.Environment;
import java.nio.file.Path;
import java.util.List;

/** Servers to try Catbell on. The product knows only this interface, and finds it with {@link java.util.ServiceLoader}. */
public interface Demo {
    /**
     * Sets the servers up and launches them. It returns while they are still starting.
     *
     * @param cloud whether only one node is reachable, over HTTP
     */
    Running start(Catbell catbell, boolean cloud);

    /** Servers that run until this is closed. */
    interface Running extends AutoCloseable {
        /** Where the nodes are. */
        Environment environment();

        /** The environment's token, or empty. */
        String secret();

        /** The names of the nodes. */
        List<String> nodes();

        /** A project to try the build on. */
        Path project();

        /** Lines that tell what to open and which commands to try. */
        List<String> hints();

        /** Stops every server, and waits for them. */
        @Override
        void close();
    }
}
