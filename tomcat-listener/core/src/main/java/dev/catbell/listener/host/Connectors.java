package dev.catbell.listener.host;

import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.catalina.LifecycleState;
import org.apache.catalina.Server;
import org.apache.catalina.Service;
import org.apache.catalina.connector.Connector;

/** The server's connectors, as they are at present. */
public final class Connectors {
    private final Server server;

    public Connectors(Server server) {
        this.server = server;
    }

    /** One sentence for each connector that has failed. */
    public List<String> problems() {
        List<String> problems = new ArrayList<>();
        for (Connector connector : all()) {
            if (connector.getState() == LifecycleState.FAILED) {
                problems.add(
                        "The connector on port " + connector.getPort() + " failed to start; the port may be in use.");
            }
        }
        return problems;
    }

    /** Where the HTTP connectors listen, as this machine reaches them. */
    public List<String> urls() {
        List<String> urls = new ArrayList<>();
        for (Connector connector : all()) {
            boolean http = connector.getProtocolHandlerClassName().contains("Http");
            if (http && connector.getState().isAvailable() && connector.getLocalPort() > 0) {
                String scheme = Boolean.TRUE.equals(connector.getProperty("SSLEnabled")) ? "https" : "http";
                urls.add(scheme + "://" + hostOf(connector) + ":" + connector.getLocalPort());
            }
        }
        return urls;
    }

    public List<Connector> all() {
        List<Connector> all = new ArrayList<>();
        for (Service service : server.findServices()) {
            Collections.addAll(all, service.findConnectors());
        }
        return all;
    }

    private static String hostOf(Connector connector) {
        if (connector.getProperty("address") instanceof InetAddress address && !address.isAnyLocalAddress()) {
            String host = address.getHostAddress();
            return host.contains(":") ? "[" + host + "]" : host;
        }
        return "127.0.0.1";
    }
}
