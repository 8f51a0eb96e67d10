package dev.catbell.listener.http;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.catbell.testkit.TestTomcat;
import java.io.UncheckedIOException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Arrays;
import java.util.Map;

/** Calls a node's HTTP entry. */
public record JolokiaCalls(TestTomcat tomcat, String token) {
    public static final ObjectMapper JSON = new ObjectMapper();

    public JsonNode read(String mbean, String attribute) {
        return post(Map.of("type", "read", "mbean", mbean, "attribute", attribute));
    }

    public JsonNode exec(String mbean, String operation, Object... arguments) {
        return post(execRequest(mbean, operation, arguments));
    }

    public static Map<String, Object> execRequest(String mbean, String operation, Object... arguments) {
        return Map.of("type", "exec", "mbean", mbean, "operation", operation, "arguments", Arrays.asList(arguments));
    }

    public JsonNode post(Object request) {
        try {
            return JSON.readTree(send(JSON.writeValueAsString(request)).body());
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    public HttpResponse<String> send(String body) {
        return tomcat.send(request("").POST(HttpRequest.BodyPublishers.ofString(body)));
    }

    public HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(tomcat.uri("/catbell/jolokia" + path)).header("Authorization", "Bearer " + token);
    }
}
