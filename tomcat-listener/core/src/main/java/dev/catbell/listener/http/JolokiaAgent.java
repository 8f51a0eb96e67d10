package dev.catbell.listener.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.identity.NodeIdentity;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Map;
import java.util.TreeSet;
import org.jolokia.json.JSONStructure;
import org.jolokia.server.core.request.BadRequestException;
import org.jolokia.server.core.request.EmptyResponseException;
import org.jolokia.server.core.service.JolokiaServiceManagerFactory;
import org.jolokia.server.core.service.api.JolokiaContext;
import org.jolokia.server.core.service.api.JolokiaServiceManager;
import org.jolokia.server.core.service.impl.QuietLogHandler;
import org.jolokia.server.core.util.jmx.DefaultMBeanServerAccess;
import org.jolokia.server.core.util.jmx.MBeanServers;
import org.jolokia.service.jmx.LocalRequestHandler;

/** Jolokia itself, with no server of its own, no discovery and no history. */
final class JolokiaAgent {
    private static final int DEEPEST_NESTING = 32;
    private static final int HANDLER_ORDER = 1000;

    private final NodeIdentity identity;
    private final JolokiaServiceManager services;
    private final JolokiaContext context;

    JolokiaAgent(NodeIdentity identity) {
        this.identity = identity;
        services = JolokiaServiceManagerFactory.createJolokiaServiceManager(
                new FixedConfiguration(), new QuietLogHandler(), new CatbellDomains(), log -> new TreeSet<>());
        services.addService(new ExactSerializer());
        services.addService(new LocalRequestHandler(HANDLER_ORDER));
        // Jolokia finds its handlers through the thread's loader, among others.
        context = new Scope(Scopes.TOMCAT, JolokiaAgent.class.getClassLoader()).within(services::start);
    }

    LazyJolokiaAgent.Reply post(String body, Map<String, String[]> parameters, CallerAccess caller) {
        if (body.length() > LazyJolokiaAgent.LARGEST_REQUEST) {
            return tooLarge().reply();
        }
        if (nesting(body) > DEEPEST_NESTING) {
            return new HttpRefusal(400, "The request is nested more than " + DEEPEST_NESTING + " levels deep.").reply();
        }
        return answer(() -> handler(caller)
                .handlePostRequest("", new ByteArrayInputStream(body.getBytes(UTF_8)), "UTF-8", parameters));
    }

    LazyJolokiaAgent.Reply get(String path, Map<String, String[]> parameters, CallerAccess caller) {
        return answer(() -> handler(caller).handleGetRequest("", path, parameters));
    }

    void close() {
        services.stop();
        // Jolokia leaves its listeners on the MBean server, where they would keep our class loader alive.
        if (context.getMBeanServerAccess() instanceof DefaultMBeanServerAccess access) {
            access.unregisterFromMBeanNotifications();
            if (Reflect.field(access, "mbeanServers") instanceof MBeanServers servers) {
                servers.destroy();
            }
        }
    }

    static HttpRefusal tooLarge() {
        return new HttpRefusal(
                413,
                "The request is larger than the limit of " + (LazyJolokiaAgent.LARGEST_REQUEST >> 20)
                        + " MB. Send fewer changes at once.");
    }

    /** Each request gets its own, because Jolokia's keeps the options of a request in a field. */
    private CheckedHandler handler(CallerAccess caller) {
        return new CheckedHandler(context, caller, identity.readOnly());
    }

    private static LazyJolokiaAgent.Reply answer(Call call) {
        try {
            return new LazyJolokiaAgent.Reply(200, call.run());
        } catch (BadRequestException | EmptyResponseException | IOException | RuntimeException e) {
            // Jolokia's message repeats the arguments, which may be secrets.
            String why = String.valueOf(e.getMessage())
                    .replaceFirst("(?s)^Can't process .*", "The arguments do not fit the operation");
            return new HttpRefusal(400, "This is not a valid Jolokia request: " + why).reply();
        }
    }

    private static int nesting(String json) {
        int depth = 0;
        int deepest = 0;
        boolean inText = false;
        boolean escaped = false;
        for (int i = 0; i < json.length(); i++) {
            char next = json.charAt(i);
            if (inText) {
                inText = escaped || next != '"';
                escaped = !escaped && next == '\\';
            } else if (next == '[' || next == '{') {
                deepest = Math.max(deepest, ++depth);
            } else if (next == ']' || next == '}') {
                depth--;
            } else {
                inText = next == '"';
            }
        }
        return deepest;
    }

    private interface Call {
        JSONStructure run() throws BadRequestException, EmptyResponseException, IOException;
    }
}
