package dev.catbell.listener;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.Jdks;
import dev.catbell.testkit.TestTomcat;
import dev.catbell.testkit.TestWebapp;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javax.management.JMException;
import javax.management.MBeanAttributeInfo;
import javax.management.MBeanServerConnection;
import javax.management.ObjectName;
import javax.management.openmbean.CompositeData;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The main path on every supported Tomcat, through plain JMX: open types only, and none of our classes. */
@Execution(ExecutionMode.CONCURRENT)
class MatrixIT {
    private static final String[] TWO_TEXTS = {String.class.getName(), String.class.getName()};
    private static final String TOKEN = "matrix-0123456789-abcdefghijklmn";

    @Test
    @Tag("matrix")
    void onTheNewestTomcat() throws Exception {
        ringsChangesAndLeavesNothingBehind(Distribution.TOMCAT_11, 17);
    }

    @ParameterizedTest
    @Tag("matrix")
    @CsvSource({"TOMCAT_8_5, 17", "TOMCAT_9, 17", "TOMCAT_10_1, 17", "TOMCAT_11, 25"})
    void ringsChangesAndLeavesNothingBehind(Distribution distribution, int java) throws Exception {
        Optional<Path> jdk = java == 17 ? Optional.of(Path.of(System.getProperty("java.home"))) : Jdks.find(java);
        assumeTrue(jdk.isPresent(), "Java " + java + " is not installed");
        try (TestTomcat tomcat = TestTomcat.of(distribution)
                .jdk(jdk.orElseThrow())
                .listener("shop-1", "storefront")
                .attribute("httpToken", TOKEN)
                .jvmOptions("-Djava.rmi.server.hostname=elsewhere.invalid")
                .webapp("a", TestWebapp.LOG4J)
                .webapp("b", TestWebapp.LOGBACK)
                .webapp("broken", TestWebapp.BROKEN)
                .webapp("shop", TestWebapp.SHOP)
                .prepare(Nodes::reportLeftovers)
                .start()) {
            MBeanServerConnection jmx = tomcat.jmx();
            tomcat.awaitConsole("Catbell: shop-1 started with failures. Webapp /broken failed to start: ClassNotFound");
            assertThat(jmx.getAttribute(name("Node"), "State")).isEqualTo("FAILED");

            setsLevels(tomcat, jmx);
            changesConfigAndEndpoints(tomcat, jmx);
            assertThat(tomcat.send(HttpRequest.newBuilder(tomcat.uri("/catbell/jolokia/read/catbell:type=Node/Name"))
                                    .header("Authorization", "Bearer " + TOKEN))
                            .body())
                    .contains("\"value\":\"shop-1\"");
            assertThat(tomcat.send(
                                    HttpRequest.newBuilder(tomcat.uri("/catbell/jolokia"))
                                            .header("Authorization", "Bearer " + TOKEN)
                                            .POST(
                                                    HttpRequest.BodyPublishers.ofString(
                                                            "{\"type\":\"read\",\"mbean\":\"catbell:type=Node\",\"attribute\":\"Groups\"}")))
                            .body())
                    .contains("\"value\":[\"storefront\"]");
            for (ObjectName mbean : jmx.queryNames(new ObjectName("catbell:*"), null)) {
                for (MBeanAttributeInfo attribute : jmx.getMBeanInfo(mbean).getAttributes()) {
                    assertThat(jmx.getAttribute(mbean, attribute.getName()))
                            .as(attribute.getName())
                            .isNotNull();
                }
            }

            tomcat.stop();
            assertThat(tomcat.console()).contains("Left behind: []").containsOnlyOnce("Catbell:");
            assertThat(tomcat.catbellHome().resolve("run")).isEmptyDirectory();
        }
    }

    private static void setsLevels(TestTomcat tomcat, MBeanServerConnection jmx) throws Exception {
        CompositeData result = (CompositeData)
                jmx.invoke(name("Logging"), "setLevel", new Object[] {"com.shop.cart", "debug"}, TWO_TEXTS);
        jmx.invoke(name("Logging"), "setLevel", new Object[] {"com.shop.legacy", "Fine"}, TWO_TEXTS);
        assertThat(result.getAll(new String[] {"outcome", "before", "after"}))
                .containsExactly("APPLIED", "INFO", "DEBUG");
        for (String webapp : List.of("a", "b")) {
            tomcat.get("/" + webapp + "/log?message=on-" + webapp);
            assertThat(tomcat.log(webapp))
                    .containsOnlyOnce("DEBUG com.shop.cart.CartService on-")
                    .doesNotContain("DEBUG com.shop.search", "TRACE");
            assertThat(tomcat.console()).containsOnlyOnce("JUL FINE on-" + webapp);
        }
        jmx.invoke(name("Changes"), "undoAll", null, null);
        tomcat.get("/a/log?message=off");
        assertThat(tomcat.log("a"))
                .contains("INFO com.shop.cart.CartService off")
                .doesNotContain("DEBUG com.shop.cart.CartService off");
    }

    private static void changesConfigAndEndpoints(TestTomcat tomcat, MBeanServerConnection jmx) throws Exception {
        jmx.invoke(name("Config"), "setValue", new Object[] {"shop.name", "Renamed"}, TWO_TEXTS);
        assertThat(tomcat.get("/shop/v2/property?key=shop.name").body()).isEqualTo("Renamed");
        assertThat(tomcat.get("/shop/v2/carts/1").statusCode()).isEqualTo(200);
        jmx.invoke(name("Endpoints"), "disable", new Object[] {"getCart", "15m"}, TWO_TEXTS);
        assertThat(tomcat.get("/shop/v2/carts/1").statusCode()).isEqualTo(404);
        await().atMost(Nodes.PATIENCE)
                .untilAsserted(() -> assertThat((CompositeData[]) jmx.getAttribute(name("Endpoints"), "Operations"))
                        .filteredOn(operation -> operation.get("id").equals("getCart"))
                        .extracting(operation -> ((CompositeData) operation.get("usage")).get("calls"))
                        .containsExactly(2L));
        assertThat((CompositeData[]) jmx.getAttribute(name("Caches"), "Caches"))
                .extracting(cache -> cache.get("provider"))
                .contains("Caffeine", "JCache", "Spring", "Tomcat");
    }

    private static ObjectName name(String type) throws JMException {
        return new ObjectName("catbell", "type", type);
    }
}
