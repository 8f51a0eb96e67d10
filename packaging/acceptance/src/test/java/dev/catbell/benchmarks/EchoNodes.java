package dev.catbell.benchmarks;

import dev.catbell.acceptance.BareJmxServer;
import dev.catbell.api.MBeanNames;
import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangeResult;
import dev.catbell.api.changes.ChangesMXBean;
import dev.catbell.api.node.NodeMXBean;
import dev.catbell.api.node.NodeState;
import dev.catbell.api.node.NodeStatus;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.List;
import javax.management.JMException;
import javax.management.StandardMBean;

/** JMX servers that answer as nodes do, and change nothing. They leave the cores to the client, as distant nodes do. */
public final class EchoNodes {
    private EchoNodes() {}

    public static BareJmxServer start(String name) throws IOException, JMException {
        NodeStatus status = new NodeStatus(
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
        BareJmxServer server = new BareJmxServer();
        register(server, NodeMXBean.class, (proxy, getStatus, arguments) -> status);
        register(
                server,
                ChangesMXBean.class,
                (proxy, apply, arguments) -> ((List<?>) arguments[0])
                        .stream()
                                .map(Change.class::cast)
                                .map(EchoNodes::applied)
                                .toList());
        return server;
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

    private static <T> void register(BareJmxServer server, Class<T> type, InvocationHandler answer) throws JMException {
        T bean = type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, answer));
        server.mbeans().registerMBean(new StandardMBean(bean, type, true), MBeanNames.of(type));
    }
}
