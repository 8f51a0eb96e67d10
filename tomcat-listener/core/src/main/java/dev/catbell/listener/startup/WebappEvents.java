package dev.catbell.listener.startup;

import org.apache.catalina.Context;

/** What the rest of the listener hears of webapps. Tomcat waits for each call. */
public interface WebappEvents {
    /** The calling thread begins to start a webapp. */
    void webappStarting(Context webapp);

    /** A webapp has a class loader. None of its own code may have run yet. */
    void loaderStarted(ClassLoader loader);

    /** A webapp has joined the scopes and is about to serve, or has left them and is about to stop. */
    void webappsChanged();

    /** A webapp that has left the scopes has stopped. */
    void webappStopped();
}
