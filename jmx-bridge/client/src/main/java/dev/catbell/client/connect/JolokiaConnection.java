package dev.catbell.client.connect;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.catbell.api.MBeanNames;
import dev.catbell.api.ReadOnlyOperations;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;

/** The MXBeans in Jolokia's JSON, which the HTTP entry, the relay and the exec connector speak. */
final class JolokiaConnection implements Connection {
    /** A reply of many tiny values would take far more memory than its bytes. */
    private static final int MOST_TOKENS = 4_000_000;

    private static final ObjectMapper JSON = new ObjectMapper(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxTokenCount(MOST_TOKENS)
                            .maxStringLength(ReplyTooLarge.BYTES)
                            .build())
                    .build())
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);
    private static final String GETTER = "get";
    private static final int OK = 200;

    private final Transport transport;

    interface Transport {
        String send(String request, boolean changesNothing);

        default void close() {}
    }

    JolokiaConnection(Transport transport) {
        this.transport = transport;
    }

    @Override
    public <T> T bean(Class<T> mxbean) {
        return mxbean.cast(Proxy.newProxyInstance(
                mxbean.getClassLoader(),
                new Class<?>[] {mxbean},
                (proxy, method, arguments) -> call(mxbean, method, arguments)));
    }

    @Override
    public void close() {
        transport.close();
    }

    private @Nullable Object call(Class<?> mxbean, Method method, Object @Nullable [] arguments) {
        String name = method.getName();
        boolean attribute = name.startsWith(GETTER) && arguments == null;
        ObjectNode request =
                JSON.createObjectNode().put("mbean", MBeanNames.of(mxbean).toString());
        if (attribute) {
            request.put("type", "read").put("attribute", name.substring(GETTER.length()));
        } else {
            request.put("type", "exec").put("operation", name);
            request.set("arguments", arguments == null ? JSON.createArrayNode() : JSON.valueToTree(arguments));
        }
        try {
            JsonNode reply = JSON.readTree(transport.send(
                    request.toString(), attribute || ReadOnlyOperations.contain(MBeanNames.of(mxbean), name)));
            if (!reply.has("status")) {
                throw notJolokia(new IOException("no status"));
            }
            if (reply.path("status").asInt() != OK) {
                String message = reply.path("error").asText().replaceFirst("^(?:[\\w.]+(?:Exception|Error) ?: )+", "");
                throw NodeRefusal.of(reply.path("error_type").asText(), message, mxbean);
            }
            return JSON.treeToValue(reply.get("value"), JSON.constructType(method.getGenericReturnType()));
        } catch (StreamConstraintsException e) {
            throw new LinkException(
                    "The answer has more than " + MOST_TOKENS / 1_000_000
                            + " million parts, or is nested too deeply. Check that this is the server that you mean.",
                    e);
        } catch (JsonProcessingException e) {
            throw notJolokia(e);
        }
    }

    private static LinkException notJolokia(Exception cause) {
        return new LinkException(
                "The answer is not from Catbell's HTTP entry. Check the URL's path, and any login page in front of it.",
                cause);
    }
}
