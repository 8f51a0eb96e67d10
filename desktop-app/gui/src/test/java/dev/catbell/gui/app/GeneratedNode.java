package dev.catbell.gui.app;

import dev.catbell.api.MBeanNames;
import dev.catbell.api.actions.ActionsMXBean;
import dev.catbell.api.caches.CachesMXBean;
import dev.catbell.api.changes.ChangesMXBean;
import dev.catbell.api.config.ConfigMXBean;
import dev.catbell.api.endpoints.DocumentsMXBean;
import dev.catbell.api.endpoints.EndpointsMXBean;
import dev.catbell.api.fields.FieldsMXBean;
import dev.catbell.api.logging.LoggingMXBean;
import dev.catbell.api.logging.TailMXBean;
import dev.catbell.api.node.NodeMXBean;
import dev.catbell.testkit.Ports;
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

/** A real JMX server in this JVM, on a loopback port, whose MXBeans answer with {@link GeneratedData}. */
final class GeneratedNode implements AutoCloseable {
    private static final List<Class<?>> MXBEANS = List.of(
            NodeMXBean.class,
            ChangesMXBean.class,
            LoggingMXBean.class,
            TailMXBean.class,
            ConfigMXBean.class,
            EndpointsMXBean.class,
            DocumentsMXBean.class,
            CachesMXBean.class,
            FieldsMXBean.class,
            ActionsMXBean.class);

    final int port = Ports.free();
    private final Registry registry;
    private final RMIConnectorServer server;

    GeneratedNode(GeneratedData data) throws IOException, JMException {
        MBeanServer mbeans = MBeanServerFactory.newMBeanServer();
        for (Class<?> type : MXBEANS) {
            register(mbeans, type, data);
        }
        RMIServerSocketFactory loopback = wanted -> new ServerSocket(wanted, 0, InetAddress.getLoopbackAddress());
        registry = LocateRegistry.createRegistry(port, null, loopback);
        RMIJRMPServerImpl remote = new RMIJRMPServerImpl(port, null, loopback, Map.of());
        server = new RMIConnectorServer(new JMXServiceURL("rmi", "127.0.0.1", port), Map.of(), remote, mbeans);
        server.start();
        registry.rebind("jmxrmi", remote.toStub());
    }

    @Override
    public void close() throws IOException {
        server.stop();
        UnicastRemoteObject.unexportObject(registry, true);
    }

    private static <T> void register(MBeanServer mbeans, Class<T> type, GeneratedData data) throws JMException {
        Object bean = Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (proxy, method, arguments) -> data.answer(method.getName(), arguments));
        mbeans.registerMBean(new StandardMBean(type.cast(bean), type, true), MBeanNames.of(type));
    }
}
