package dev.catbell.listener.agent;

import org.jspecify.annotations.Nullable;

/** Tells the user why no node appears when the JVM starts a web server that is not Tomcat. */
final class OtherServers {
    private OtherServers() {}

    /** Takes the name of a class that is being loaded. These are loaded only for a server that is about to listen. */
    static void notice(@Nullable String className) {
        String server = className == null
                ? null
                : switch (className) {
                    case "org/eclipse/jetty/server/ServerConnector$ServerConnectorManager" -> "Jetty";
                    case "io/undertow/server/protocol/http/HttpOpenListener" -> "Undertow";
                    case "reactor/netty/http/server/HttpServerBind" -> "Netty";
                    default -> null;
                };
        if (server != null) {
            System.err.println("Catbell: this application runs on " + server
                    + ", which Catbell does not serve. It works only in Tomcat, so the agent stays idle.");
        }
    }
}
