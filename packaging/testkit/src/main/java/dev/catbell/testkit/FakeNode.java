package dev.catbell.testkit;

import dev.catbell.api.MBeanNames;
import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangeResult;
import dev.catbell.api.changes.ChangesMXBean;
import dev.catbell.api.node.NodeMXBean;
import dev.catbell.api.node.NodeState;
import dev.catbell.api.node.NodeStatus;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.rmi.registry.LocateRegistry;
import java.rmi.registry.Registry;
import java.rmi.server.RMIServerSocketFactory;
import java.rmi.server.UnicastRemoteObject;
import java.util.List;
import java.util.Map;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.MBeanServerFactory;
import javax.management.StandardMBean;
import javax.management.remote.JMXServiceURL;
import javax.management.remote.rmi.RMIConnectorServer;
import javax.management.remote.rmi.RMIJRMPServerImpl;

/**
 * A node without a Tomcat: a real JMX server in this JVM, on a free loopback port, with only the MBeans that it is given.
 */
public final class FakeNode implements AutoCloseable {
    private final int port = Ports.free();
    private final MBeanServer mbeans = MBeanServerFactory.newMBeanServer();
    private final Registry registry;
    private final RMIConnectorServer server;

    public FakeNode() throws IOException {
        RMIServerSocketFactory loopback = wanted -> new ServerSocket(wanted, 0, InetAddress.getLoopbackAddress());
        registry = LocateRegistry.createRegistry(port, null, loopback);
        RMIJRMPServerImpl remote = new RMIJRMPServerImpl(port, null, loopback, Map.of());
        server = new RMIConnectorServer(new JMXServiceURL("rmi", "127.0.0.1", port), Map.of(), remote, mbeans);
        server.start();
        registry.rebind("jmxrmi", remote.toStub());
    }

    /** What a node answers to the methods of its MXBeans. */
    public interface Script {
        Object answer(String method, Object[] arguments) throws Exception;
    }

    /** A node in the group storefront that is ready, and says yes to every change without making it. */
    public static FakeNode ready(String name) throws IOException, JMException {
        NodeStatus status = status(name);
        return new FakeNode()
                .serving(NodeMXBean.class, (getStatus, arguments) -> status)
                .serving(
                        ChangesMXBean.class,
                        (apply, arguments) -> ((List<?>) arguments[0])
                                .stream()
                                        .map(Change.class::cast)
                                        .map(FakeNode::applied)
                                        .toList());
    }

    /** The status of a node in the group storefront that is ready. */
    public static NodeStatus status(String name) {
        return new NodeStatus(
                name,
                List.of("storefront"),
                NodeState.READY,
                name,
                0,
                0,
                0,
                0,
                0,
                List.of(),
                List.of(),
                List.of(),
                0,
                0,
                0,
                false,
                false,
                null);
    }

    /** Adds one of the MXBeans of the contract. */
    public <T> FakeNode serving(Class<T> mxbean, Script script) throws JMException {
        Object bean = Proxy.newProxyInstance(
                mxbean.getClassLoader(),
                new Class<?>[] {mxbean},
                (proxy, method, arguments) -> script.answer(method.getName(), arguments));
        mbeans.registerMBean(new StandardMBean(mxbean.cast(bean), mxbean, true), MBeanNames.of(mxbean));
        return this;
    }

    /** As {@code --node} takes it. */
    public String address() {
        return "127.0.0.1:" + port;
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

    private static ChangeResult applied(Change change) {
        return new ChangeResult(
                change.id(),
                change.kind(),
                change.key(),
                ChangeResult.Outcome.APPLIED,
                "INFO",
                change.value(),
                List.of("JUL in Tomcat"),
                List.of(),
                false);
    }
}
