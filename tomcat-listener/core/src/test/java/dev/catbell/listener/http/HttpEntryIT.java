package dev.catbell.listener.http;

import static dev.catbell.listener.http.JolokiaCalls.JSON;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.catbell.api.changes.ActiveChange;
import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.api.changes.ChangeResult;
import dev.catbell.api.changes.ChangesMXBean;
import dev.catbell.api.changes.JournalEntry;
import dev.catbell.api.changes.Lifetime;
import dev.catbell.api.config.ConfigEntry;
import dev.catbell.api.config.ConfigMXBean;
import dev.catbell.api.node.NodeMXBean;
import dev.catbell.api.node.NodeStatus;
import dev.catbell.listener.Nodes;
import dev.catbell.testkit.TestTomcat;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.management.MBeanAttributeInfo;
import javax.management.ObjectName;
import org.junit.jupiter.api.Test;

class HttpEntryIT {
    private static final String CHANGES = "catbell:type=Changes";
    private static final String LOGGING = "catbell:type=Logging";

    private final TestTomcat tomcat = Nodes.shared();
    private final JolokiaCalls full = new JolokiaCalls(tomcat, Nodes.TOKEN);
    private final JolokiaCalls reader = new JolokiaCalls(tomcat, Nodes.READ_TOKEN);

    @Test
    void recordsSurviveBothWaysExactly() throws IOException {
        List<Change> sent = new ArrayList<>();
        for (String value : Arrays.asList(
                null, "", "[null]", "\"\"", "null", " a,b ", "Käse ☃ 😀 \\ \n \u0001", "[[[[".repeat(20))) {
            sent.add(Nodes.forGroup(
                    "storefront", Nodes.change(ChangeKinds.CONFIG, "exact." + sent.size(), value, Lifetime.KEPT, 0)));
        }

        ChangeResult[] results =
                JSON.treeToValue(full.exec(CHANGES, "apply", sent).get("value"), ChangeResult[].class);

        assertThat(results)
                .extracting(ChangeResult::after)
                .isEqualTo(sent.stream().map(Change::value).toList());
        assertThat(JSON.treeToValue(full.read(CHANGES, "Active").get("value"), ActiveChange[].class))
                .extracting(ActiveChange::change)
                .isEqualTo(sent);
        assertThat(full.exec("catbell:type=Config", "setValue", "exact.text", "[null]")
                        .at("/value/after")
                        .asText())
                .isEqualTo("[null]");
        assertThat(full.exec(CHANGES, "undoEach", List.of(sent.get(1).id()), "")
                        .at("/value/0/outcome")
                        .asText())
                .isEqualTo("UNDONE");
    }

    @Test
    void everyAttributeReadsAsItDoesOverJmx() throws Exception {
        assertThat(JSON.treeToValue(
                        reader.read("catbell:type=Config", "Entries").get("value"), ConfigEntry[].class))
                .containsExactlyElementsOf(tomcat.mxbean(ConfigMXBean.class).getEntries());
        assertThat(JSON.treeToValue(reader.read(CHANGES, "History").get("value"), JournalEntry[].class))
                .containsExactlyElementsOf(tomcat.mxbean(ChangesMXBean.class).getHistory());
        assertThat(JSON.treeToValue(reader.read("catbell:type=Node", "Status").get("value"), NodeStatus.class)
                        .webapps())
                .isEqualTo(tomcat.mxbean(NodeMXBean.class).getStatus().webapps());
        for (ObjectName name : tomcat.jmx().queryNames(new ObjectName("catbell:*"), null)) {
            for (MBeanAttributeInfo attribute : tomcat.jmx().getMBeanInfo(name).getAttributes()) {
                JsonNode reply = reader.read(name.toString(), attribute.getName());
                assertThat(reply.get("status").asInt()).isEqualTo(200);
                assertThat(reply.toString()).doesNotContain("[Reference", "[Depth limit", "[Object limit");
            }
        }
    }

    @Test
    void anErrorCarriesTheJdkExceptionAndNoArgument() {
        JsonNode reply = full.exec("catbell:type=Config", "setValueFor", "a.password", Nodes.MARKER, "soon");

        assertThat(reply.get("error_type").asText()).isEqualTo("java.lang.IllegalArgumentException");
        assertThat(reply.get("error").asText()).startsWith("'soon' is not a duration");
        assertThat(reply.toString() + full.exec(CHANGES, "apply", Nodes.MARKER)).doesNotContain(Nodes.MARKER);
    }

    @Test
    void theReadTokenChangesNothing() {
        Change change = Nodes.change(ChangeKinds.LOG, "com.shop.cart", "DEBUG", Lifetime.KEPT, 0);
        JsonNode replies = reader.post(List.of(
                JolokiaCalls.execRequest(CHANGES, "preview", List.of(change)),
                JolokiaCalls.execRequest("catbell:type=Tail", "read(long)", -1),
                JolokiaCalls.execRequest(CHANGES, "apply", List.of(change)),
                JolokiaCalls.execRequest("catbell:type=Node", "watch"),
                JolokiaCalls.execRequest("catbell.actions:type=Catalog", "block", 0),
                JolokiaCalls.execRequest("catbell:*", "setLevel", "com.shop.cart", "DEBUG")));

        assertThat(replies)
                .extracting(reply -> reply.get("status").asInt())
                .containsExactly(200, 200, 403, 403, 403, 403);
        assertThat(replies.at("/2/error_type").asText()).isEqualTo("java.lang.SecurityException");
        assertThat(tomcat.send(reader.request("/exec/" + LOGGING + "/setLevel/com.shop.cart/DEBUG"))
                        .body())
                .contains("\"status\":403");
        assertThat(Nodes.logsDebug(tomcat, "a")).isFalse();
    }

    @Test
    void onlyCatbellsDomainsCanBeReached() {
        assertThat(Stream.of(
                        full.read("java.lang:type=Runtime", "InputArguments"),
                        full.read("*:*", "InputArguments"),
                        full.exec("java.lang:type=Memory", "gc"),
                        full.post(Map.of(
                                "type",
                                "write",
                                "mbean",
                                "java.lang:type=Memory",
                                "attribute",
                                "Verbose",
                                "value",
                                false))))
                .allMatch(reply -> reply.get("status").asInt() >= 400 && !reply.has("value"));
        assertThat(full.post(Map.of("type", "list")).get("value").fieldNames())
                .toIterable()
                .containsExactlyInAnyOrder("catbell", "catbell.actions");
        assertThat(full.post(Map.of("type", "search", "mbean", "*:*")).get("value"))
                .isNotEmpty()
                .allMatch(name -> name.asText().startsWith("catbell"));
        assertThat(full.post(Map.of("type", "list", "path", "java.lang/type=Runtime"))
                        .toString())
                .doesNotContain("InputArguments");
    }

    @Test
    void curlAndHawtioGetIn() {
        String basic = "Basic " + Base64.getEncoder().encodeToString(("anyone:" + Nodes.TOKEN).getBytes(UTF_8));
        HttpResponse<String> challenge = tomcat.get("/catbell/jolokia/version");

        assertThat(challenge.statusCode()).isEqualTo(401);
        assertThat(challenge.headers().firstValue("WWW-Authenticate")).hasValue("Basic realm=\"Catbell\"");
        assertThat(tomcat.send(full.request("/")
                                .setHeader("Authorization", basic)
                                .header("Origin", "https://console.example"))
                        .body())
                .contains("\"protocol\"");
        tomcat.send(full.request("?maxDepth=7&ignoreErrors=true")
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(HttpRequest.BodyPublishers.ofString(
                        JSON.valueToTree(JolokiaCalls.execRequest(LOGGING, "setLevel", "com.shop.cart", "DEBUG"))
                                .toString())));
        assertThat(Nodes.logsDebug(tomcat, "a")).isTrue();
    }

    @Test
    void refusesForeignPagesAndBadRequests() {
        assertThat(tomcat.send(full.request("/exec/" + LOGGING + "/setLevel/com.shop.cart/DEBUG")
                                .header("Origin", "https://other.example"))
                        .statusCode())
                .isEqualTo(403);
        assertThat(Nodes.logsDebug(tomcat, "a")).isFalse();
        assertThat(Stream.of("", "{", "42", "{\"type\":\"nonsense\"}", "{\"type\":\"exec\"}", "[".repeat(100_000))
                        .map(body -> full.send(body).statusCode()))
                .containsOnly(400);
        byte[] huge = " ".repeat(LazyJolokiaAgent.LARGEST_REQUEST + 1).getBytes(UTF_8);
        assertThat(tomcat.send(full.request("")
                                .POST(HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(huge))))
                        .statusCode())
                .isEqualTo(413);
        assertThat(tomcat.send(full.request("").DELETE()).statusCode()).isEqualTo(405);
        assertThat(tomcat.get("/catbell/jolokia-other").statusCode()).isEqualTo(404);
    }
}
