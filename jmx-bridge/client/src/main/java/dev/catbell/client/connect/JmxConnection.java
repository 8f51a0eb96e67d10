package dev.catbell.client.connect;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.MBeanNames;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.rmi.MarshalledObject;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import javax.management.JMException;
import javax.management.JMRuntimeException;
import javax.management.JMX;
import javax.management.MBeanServerConnection;
import javax.management.ObjectName;
import javax.management.remote.rmi.RMIConnection;
import org.jspecify.annotations.Nullable;

/**
 * JMX over RMI. It calls the protocol's own interface, because the JDK's connector repeats failed calls, keeps a
 * heartbeat thread, and blocks in {@code close} when a node hangs.
 */
final class JmxConnection implements Connection {
    private final RMIConnection remote;
    private final NodeAddress address;
    private final Map<Class<?>, Object> beans = new ConcurrentHashMap<>();

    JmxConnection(RMIConnection remote, NodeAddress address) {
        this.remote = remote;
        this.address = address;
    }

    @Override
    public <T> T bean(Class<T> mxbean) {
        return mxbean.cast(beans.computeIfAbsent(
                mxbean, type -> proxy(type, (proxy, method, arguments) -> call(type, method, arguments))));
    }

    /** The JDK's MXBean proxy, which maps records, over a handler for the calls of {@link MBeanServerConnection}. */
    private static <T> T proxy(Class<T> mxbean, InvocationHandler server) {
        return JMX.newMXBeanProxy(serverOver(server), MBeanNames.of(mxbean), mxbean);
    }

    private static MBeanServerConnection serverOver(InvocationHandler handler) {
        return (MBeanServerConnection) Proxy.newProxyInstance(
                JmxConnection.class.getClassLoader(), new Class<?>[] {MBeanServerConnection.class}, handler);
    }

    @Override
    public Optional<MBeanServerConnection> mbeanServer() {
        return Optional.of(serverOver((proxy, method, arguments) -> onAnyMBean(method, arguments)));
    }

    @Override
    public void sayGoodbye() {
        try {
            remote.close();
        } catch (IOException alreadyGone) {
            // Then there is nobody to tell.
        }
    }

    private @Nullable Object call(Class<?> mxbean, Method method, Object[] arguments) {
        try {
            return send(method, arguments);
        } catch (IOException e) {
            throw LinkFailures.explain(address, e);
        } catch (JMException | JMRuntimeException | SecurityException e) {
            Throwable thrown = requireNonNullElse(e.getCause(), e);
            throw NodeRefusal.of(thrown.getClass().getName(), thrown.getMessage(), mxbean);
        }
    }

    private @Nullable Object onAnyMBean(Method method, Object[] arguments) throws IOException, JMException {
        try {
            return send(method, arguments);
        } catch (SecurityException e) {
            throw NodeRefusal.of(e.getClass().getName(), e.getMessage(), MBeanServerConnection.class);
        }
    }

    private @Nullable Object send(Method method, Object[] arguments) throws IOException, JMException {
        ObjectName name = (ObjectName) arguments[0];
        return switch (method.getName()) {
            case "getAttribute" -> remote.getAttribute(name, (String) arguments[1], null);
            case "invoke" ->
                remote.invoke(
                        name,
                        (String) arguments[1],
                        new MarshalledObject<>(arguments[2]),
                        (String[]) arguments[3],
                        null);
            case "queryNames" -> remote.queryNames(name, new MarshalledObject<>(arguments[1]), null);
            case "getMBeanInfo" -> remote.getMBeanInfo(name, null);
            case "setAttribute" -> {
                remote.setAttribute(name, new MarshalledObject<>(arguments[1]), null);
                yield null;
            }
            default -> throw new UnsupportedOperationException(method.getName());
        };
    }
}
