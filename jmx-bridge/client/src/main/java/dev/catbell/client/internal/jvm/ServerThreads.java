package dev.catbell.client.internal.jvm;

import java.util.Set;
import java.util.regex.Pattern;

/**
 * What the names of a JVM's threads tell of it.
 *
 * @param names as Linux gives them, cut off after 15 characters
 */
public record ServerThreads(Set<String> names) {
    private static final Pattern TOMCAT =
            Pattern.compile("Catalina-util.*|ContainerBackgr|(http|https|ajp)-(nio|apr|jsse|openssl).*");

    /** A web server that Catbell does not serve, with the threads and the jar that it is known by. */
    public enum OtherServer {
        JETTY("Jetty", "qtp\\d+-.*", "jetty-server-"),
        UNDERTOW("Undertow", "XNIO-\\d+ Accept", "undertow-core-"),
        NETTY("Netty", "reactor-http-.*", "reactor-netty-http-");

        private final String title;
        private final Pattern thread;
        private final String jar;

        OtherServer(String title, String thread, String jar) {
            this.title = title;
            this.thread = Pattern.compile(thread);
            this.jar = jar;
        }

        public String title() {
            return title;
        }

        public String jar() {
            return jar;
        }
    }

    /** HotSpot names its threads for the system. */
    public boolean areHotSpots() {
        return names.contains("VM Thread");
    }

    public boolean runTomcat() {
        return names.stream().anyMatch(TOMCAT.asMatchPredicate());
    }

    public boolean run(OtherServer server) {
        return names.stream().anyMatch(server.thread.asMatchPredicate());
    }

    public boolean runListener() {
        return names.contains("catbell-watchdo");
    }

    public boolean runExecConnector() {
        return names.contains("catbell-exec-1");
    }
}
