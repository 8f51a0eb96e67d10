package dev.catbell.extension;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.catbell.api.config.ConfigMXBean;
import dev.catbell.api.logging.LoggingMXBean;
import dev.catbell.api.node.Hook;
import dev.catbell.api.node.NodeMXBean;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.Ports;
import dev.catbell.testkit.SapStandIn;
import dev.catbell.testkit.TestTomcat;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/** The built zip on the stand-in platform, with no line in {@code server.xml}. */
class ExtensionIT {
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final String TOKEN = "cloud-0123456789-abcdefghijklmno";

    @Test
    void aChangeSentToTheReachableNodeLandsOnTheOther() {
        int backofficePort = Ports.free();
        int storefrontPort = Ports.free();
        String hosts = "catbell.relayHosts=127.0.0.1:" + backofficePort + ",127.0.0.1:" + storefrontPort;
        try (TestTomcat backoffice = node(
                        Distribution.TOMCAT_9,
                        1,
                        backofficePort,
                        hosts,
                        "cluster.node.groups=backoffice",
                        "cluster.9.catbell.relayJdbcUrl=jdbc:vendor:m4rk3r",
                        "catbell.httpToken=" + TOKEN);
                TestTomcat storefront = node(Distribution.TOMCAT_10_1, 2, storefrontPort, hosts)) {
            backoffice.launch();
            storefront.launch().awaitConsole("Catbell: node-2 is ready");
            backoffice.awaitConsole("Catbell: node-1 is ready");
            await().atMost(PATIENCE)
                    .untilAsserted(() -> assertThat(post(
                                            backoffice,
                                            "{\"type\":\"read\",\"mbean\":\"catbell:type=Relay\",\"attribute\":\"Members\"}")
                                    .body())
                            .contains("node-1", "node-2"));

            HttpResponse<String> reply = post(backoffice, """
                    {"type": "exec", "mbean": "catbell:type=Changes", "operation": "apply", "arguments": [[{
                      "id": "c1", "kind": "endpoint", "key": "shop/getCart", "value": "disabled", "groups": ["storefront", "backoffice"],
                      "nodes": [], "environment": "", "author": "ana", "time": 1, "stamp": 1, "lifetime": "KEPT"}]]}
                    """);

            assertThat(reply.body()).contains("APPLIED");
            // Only the extension's rules for the admin console, which the listener follows too, hide this key.
            assertThat(backoffice.mxbean(ConfigMXBean.class).getEntries().toString())
                    .contains("cluster.9.catbell.relayJdbcUrl")
                    .doesNotContain("m4rk3r");
            assertThat(backoffice.get("/occ/v2/carts/1").statusCode()).isEqualTo(404);
            await().atMost(PATIENCE)
                    .until(() -> storefront.get("/occ/v2/carts/1").statusCode() == 404);
            assertThat(post(storefront, "{}").statusCode()).isEqualTo(404);
            assertThat(storefront.mxbean(NodeMXBean.class).getHooks())
                    .allMatch(Hook::found)
                    .extracting(Hook::name)
                    .contains("SAP config", "SAP logging", "Relay");
            assertThat(SapStandIn.inspect(storefront).getThreadsWithTenant()).isEmpty();

            storefront.mxbean(LoggingMXBean.class).setLevel("com.shop.cart", "DEBUG");
            storefront.get("/hac/log?message=embedded");
            assertThat(storefront.log("platform")).containsOnlyOnce("DEBUG com.shop.cart.CartService embedded");
            assertThat(SapStandIn.inspect(storefront).getLogContexts()).isEqualTo(1);
            storefront.stop();
            assertThat(storefront.console())
                    .containsOnlyOnce("master tenant started")
                    .doesNotContain("Could not");
        }
    }

    private static TestTomcat node(Distribution distribution, int id, int relayPort, String... properties) {
        return SapStandIn.on(distribution)
                .jvmOptions("-Dstandin.cluster.id=" + id)
                .prepare(SapStandIn.extension(Path.of(System.getProperty("extension.zip"))))
                .prepare(SapStandIn.localProperties(
                        "catbell.notifier=log",
                        "catbell.relaySecret=relay-0123456789-abcdefghijklmnop-qrstuv",
                        "catbell.relayBind=127.0.0.1",
                        "catbell.relayPort=" + relayPort))
                .prepare(SapStandIn.localProperties(properties))
                .build();
    }

    private static HttpResponse<String> post(TestTomcat tomcat, String json) {
        return tomcat.send(HttpRequest.newBuilder(tomcat.uri("/catbell/jolokia"))
                .header("Authorization", "Bearer " + TOKEN)
                .POST(HttpRequest.BodyPublishers.ofString(json)));
    }
}
