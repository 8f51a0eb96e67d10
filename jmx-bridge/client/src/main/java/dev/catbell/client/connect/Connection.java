package dev.catbell.client.connect;

import dev.catbell.common.CatbellException;
import java.util.Optional;
import javax.management.MBeanServerConnection;

/** An open way to one node. A call that waits for the node ends when its thread is interrupted. */
public interface Connection {
    /**
     * One of the MXBeans of {@code catbell-api}. Its methods throw {@link CatbellException} when the node refuses, and
     * {@link LinkException} when no answer comes.
     */
    <T> T bean(Class<T> mxbean);

    /**
     * All of the JVM's MBeans, unmasked; empty unless the connection is JMX. It offers only
     * queries for names, descriptions, getting and setting one attribute, and calls.
     */
    default Optional<MBeanServerConnection> mbeanServer() {
        return Optional.empty();
    }

    /** Tells the node that this client has gone. A node that is not told forgets it after two minutes. */
    default void sayGoodbye() {}

    /** Lets go of what it holds on this machine, such as a child process. It does not wait. */
    default void close() {}
}
