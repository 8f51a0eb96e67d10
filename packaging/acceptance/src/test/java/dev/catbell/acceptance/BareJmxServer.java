package dev.catbell.acceptance;

import dev.catbell.testkit.Ports;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.rmi.registry.LocateRegistry;
import java.rmi.registry.Registry;
import java.rmi.server.RMIServerSocketFactory;
import java.rmi.server.UnicastRemoteObject;
import java.util.Map;
import javax.management.MBeanServer;
import javax.management.MBeanServerFactory;
import javax.management.remote.JMXServiceURL;
import javax.management.remote.rmi.RMIConnectorServer;
import javax.management.remote.rmi.RMIJRMPServerImpl;

/** A real JMX server in this JVM, on a free loopback port, with only the MBeans that it is given. */
public final class BareJmxServer implements AutoCloseable {
    private final int port = Ports.free();
    private final MBeanServer mbeans = MBeanServerFactory.newMBeanServer();
    private final Registry registry;
    private final RMIConnectorServer server;

    public BareJmxServer() throws IOException {
        RMIServerSocketFactory loopback = wanted -> new ServerSocket(wanted, 0, InetAddress.getLoopbackAddress());
        registry = LocateRegistry.createRegistry(port, null, loopback);
        RMIJRMPServerImpl remote = new RMIJRMPServerImpl(port, null, loopback, Map.of());
        server = new RMIConnectorServer(new JMXServiceURL("rmi", "127.0.0.1", port), Map.of(), remote, mbeans);
        server.start();
        registry.rebind("jmxrmi", remote.toStub());
    }

    public int port() {
        return port;
    }

    public MBeanServer mbeans() {
        return mbeans;
    }

    @Override
    public void close() throws IOException {
        server.stop();
        UnicastRemoteObject.unexportObject(registry, true);
    }
}
