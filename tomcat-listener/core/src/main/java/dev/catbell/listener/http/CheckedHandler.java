package dev.catbell.listener.http;

import dev.catbell.api.MBeanNames;
import dev.catbell.api.ReadOnlyOperations;
import dev.catbell.api.mbeans.ReadableMBeansMXBean;
import dev.catbell.api.memory.HeapDumpMXBean;
import dev.catbell.api.relay.RelayMXBean;
import dev.catbell.listener.jmx.ReadOnlyPolicy;
import java.util.Map;
import javax.management.ObjectName;
import org.jolokia.json.JSONObject;
import org.jolokia.server.core.http.HttpRequestHandler;
import org.jolokia.server.core.request.BadRequestException;
import org.jolokia.server.core.request.EmptyResponseException;
import org.jolokia.server.core.request.JolokiaExecRequest;
import org.jolokia.server.core.request.JolokiaObjectNameRequest;
import org.jolokia.server.core.request.JolokiaRequest;
import org.jolokia.server.core.service.api.JolokiaContext;
import org.jolokia.server.core.util.RequestType;

/** Checks each request, also each of a bulk, against what its caller may do. */
final class CheckedHandler extends HttpRequestHandler {
    private static final int FORBIDDEN = 403;

    private final CallerAccess caller;
    private final boolean readOnlyNode;

    CheckedHandler(JolokiaContext context, CallerAccess caller, boolean readOnlyNode) {
        super(context);
        this.caller = caller;
        this.readOnlyNode = readOnlyNode;
    }

    @Override
    protected JSONObject executeRequest(JolokiaRequest request) throws BadRequestException, EmptyResponseException {
        JSONObject reply;
        try {
            check(request);
            reply = super.executeRequest(request);
        } catch (SecurityException e) {
            reply = getErrorJSON(FORBIDDEN, e, request);
        }
        if (reply.get("request") instanceof Map<?, ?> echo) {
            // They may be secrets, and replies get logged.
            echo.remove("arguments");
        }
        return reply;
    }

    /** Jolokia would report every refusal as a plain Exception. */
    @Override
    protected JSONObject getErrorJSON(int status, Throwable thrown, JolokiaRequest request) {
        return super.getErrorJSON(
                status, status == FORBIDDEN ? new SecurityException(thrown.getMessage()) : thrown, request);
    }

    private void check(JolokiaRequest request) {
        if (request instanceof JolokiaExecRequest call) {
            checkCall(
                    call.getObjectName(),
                    call.getOperation().replaceFirst("\\(.*", "").strip());
        } else if (request.getType() == RequestType.READ) {
            checkDomain(((JolokiaObjectNameRequest) request).getObjectName());
        }
    }

    private void checkCall(ObjectName mbean, String operation) {
        checkDomain(mbean);
        if (mbean.isPattern()) {
            throw new SecurityException("An operation is called on one MBean. Name it without a pattern.");
        }
        if (mbean.equals(CatbellDomains.JMX_ONLY)) {
            throw new SecurityException(mbean + " is called over JMX only. To read, use "
                    + MBeanNames.of(ReadableMBeansMXBean.class) + ".");
        }
        if (caller.way() != CallerAccess.Way.PIPE && mbean.equals(MBeanNames.of(HeapDumpMXBean.class))) {
            throw new SecurityException(
                    "A heap dump holds the server's secrets, so HTTP and the relay do not offer it.");
        }
        if (caller.way() == CallerAccess.Way.RELAY && mbean.equals(MBeanNames.of(RelayMXBean.class))) {
            throw new SecurityException(
                    "A relayed request is not forwarded again. Ask the node that you are connected to.");
        }
        if (caller.readOnly() && !ReadOnlyOperations.contain(mbean, operation)) {
            throw new SecurityException("This access is read-only. To change the node, use its httpToken.");
        }
        // An application's own MBeans do not know that the node is read-only.
        if (readOnlyNode && !ReadOnlyPolicy.allowsOnNode(mbean, operation)) {
            throw ReadOnlyPolicy.nodeRefusal();
        }
    }

    private static void checkDomain(ObjectName mbean) {
        if (!CatbellDomains.contain(mbean)) {
            throw new SecurityException("Only the domains " + MBeanNames.DOMAIN + " and " + MBeanNames.ACTIONS_DOMAIN
                    + " can be reached here.");
        }
    }
}
