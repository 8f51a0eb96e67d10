package dev.catbell.listener.endpoints;

import static dev.catbell.api.changes.ChangeKinds.DISABLED;
import static dev.catbell.api.changes.ChangeKinds.ENDPOINT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.api.changes.ChangeResult;
import dev.catbell.api.changes.ChangesMXBean;
import dev.catbell.api.changes.Lifetime;
import dev.catbell.api.config.ConfigMXBean;
import dev.catbell.api.endpoints.ApiDocument;
import dev.catbell.api.endpoints.DocumentsMXBean;
import dev.catbell.api.endpoints.Endpoint;
import dev.catbell.api.endpoints.EndpointsMXBean;
import dev.catbell.api.endpoints.ResponseProfile;
import dev.catbell.api.endpoints.Restriction;
import dev.catbell.api.endpoints.Usage;
import dev.catbell.listener.Nodes;
import dev.catbell.testkit.TestTomcat;
import java.net.http.HttpRequest;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class EndpointsIT {
    private static final String LIST = "shop.api.restrictions.disabled.endpoints";

    private final TestTomcat tomcat = Nodes.shared();
    private final EndpointsMXBean endpoints = tomcat.mxbean(EndpointsMXBean.class);
    private final ChangesMXBean changes = tomcat.mxbean(ChangesMXBean.class);

    @Test
    void listsOperationsUnderTheInterceptorsIds() {
        assertThat(endpoints.getOperations())
                .extracting(
                        Endpoint::method,
                        Endpoint::path,
                        Endpoint::id,
                        Endpoint::summary,
                        Endpoint::tags,
                        Endpoint::disabled)
                .contains(
                        tuple(
                                "GET",
                                "/shop/v2/products/{code}",
                                "getProduct",
                                "Get a product",
                                List.of("Products", "Shop"),
                                false),
                        tuple(
                                "DELETE",
                                "/shop/v2/products/{code}",
                                "deleteProduct",
                                "Delete a product",
                                List.of("Products", "Shop"),
                                false),
                        tuple("GET", "/shop/v2/stock/{code}", "stockUsingGET", "", List.of("Shop"), false),
                        tuple("GET", "/shop/v2/export", "getLegacyExport", "", List.of("Shop"), true));
        assertThat(endpoints.getRestrictions()).containsExactly(new Restriction("shop", "getLegacyExport", true));
        assertThat(endpoints.getErrorExtensions()).containsExactly("shopwebservices");
        assertThat(tomcat.mxbean(DocumentsMXBean.class).getDocuments())
                .containsExactly(
                        new ApiDocument("/shop", tomcat.get("/shop/v2/api-docs").body(), ""));
    }

    @Test
    void twoPeoplesChangesAddToTheListAndLeaveEachOtherAlone() {
        ChangeResult first = endpoints.disable("getProduct", "");
        endpoints.disable("getCart", "keep");

        assertThat(first)
                .extracting(ChangeResult::key, ChangeResult::before, ChangeResult::after)
                .containsExactly("shop/getProduct", "enabled", "disabled");
        assertThat(list()).isEqualTo("getLegacyExport,getProduct,getCart");
        assertThat(tomcat.get("/shop/v2/products/1").statusCode()).isEqualTo(404);
        assertThat(tomcat.send(HttpRequest.newBuilder(tomcat.uri("/shop/v2/products/1"))
                                .DELETE())
                        .statusCode())
                .isEqualTo(200);
        changes.undo(first.id());
        assertThat(list()).isEqualTo("getLegacyExport,getCart");
        endpoints.enable("getLegacyExport", "");
        assertThat(tomcat.get("/shop/v2/export").statusCode()).isEqualTo(200);
        changes.undoAll();
        assertThat(list()).isEqualTo("getLegacyExport");
    }

    @Test
    void editsLieOverAConfigChangeOfTheSameKey() {
        endpoints.disable("getCart", "");
        ChangeResult whole = tomcat.mxbean(ConfigMXBean.class).setValue(LIST, "typo, getProduct");
        tomcat.mxbean(ConfigMXBean.class).setValue("shop.api.restrictions.hidden.endpoints", "deleteProduct");
        assertThat(list()).isEqualTo("typo, getProduct,getCart");
        assertThat(endpoints.getOperations())
                .filteredOn(Endpoint::disabled)
                .extracting(Endpoint::id)
                .containsExactly("getCart");
        assertThat(endpoints.getOperations())
                .filteredOn(Endpoint::hidden)
                .extracting(Endpoint::id)
                .containsExactly("deleteProduct");

        endpoints.enable(" getProduct", "");
        assertThat(list()).isEqualTo("typo,getCart");
        changes.undo(whole.id());
        assertThat(list()).isEqualTo("getLegacyExport,getCart");
    }

    @Test
    void refusesAnUnknownIdAndFlagsAListThatNothingEnforces() {
        tomcat.mxbean(ConfigMXBean.class).setValue("other.api.restrictions.disabled.endpoints", "x");

        assertThat(endpoints.getRestrictions()).contains(new Restriction("other", "x", false));
        assertThat(Nodes.apply(tomcat, Nodes.change(ENDPOINT, "shop/getKart", DISABLED, Lifetime.KEPT, 0))
                        .notes())
                .containsExactly("This node has no operation 'getKart'. Did you mean getCart?");
        assertThatThrownBy(() -> endpoints.disable("getKart", ""))
                .isExactlyInstanceOf(IllegalArgumentException.class)
                .hasMessageEndingWith("Did you mean getCart?");
    }

    @Test
    void takesThreeThousandChangesInOneBatch() {
        List<String> ids =
                IntStream.range(0, 3000).mapToObj(number -> "old" + number).toList();
        tomcat.mxbean(ConfigMXBean.class).setValue(LIST, String.join(",", ids) + ",getCart");

        List<ChangeResult> results = changes.apply(ids.stream()
                .map(id -> Nodes.change(ENDPOINT, "shop/" + id, ChangeKinds.ENABLED, Lifetime.KEPT, 0))
                .toList());

        assertThat(results)
                .hasSize(3000)
                .allMatch(
                        result -> result.outcome() == ChangeResult.Outcome.APPLIED && "enabled".equals(result.after()));
        assertThat(list()).isEqualTo("getCart");
    }

    @Test
    void countsCallsErrorsAndCachingHeaders() {
        Map<String, Usage> before = usage();
        long began = System.currentTimeMillis();
        Stream.of(
                        "/v2/products/1",
                        "/v2/products/2",
                        "/v2/products/missing",
                        "/v2/stock/1",
                        "/v2/unknown",
                        "/app.3f9a1c2b.js")
                .forEach(path -> tomcat.get("/shop" + path));
        tomcat.send(HttpRequest.newBuilder(tomcat.uri("/shop/v2/products/1"))
                .method("HEAD", HttpRequest.BodyPublishers.noBody()));
        tomcat.send(HttpRequest.newBuilder(tomcat.uri("/shop/v2/carts/1")).header("Authorization", "Bearer x"));

        await().atMost(Nodes.PATIENCE).untilAsserted(() -> {
            Map<String, Usage> after = usage();
            assertThat(Stream.of("getProduct", "deleteProduct", "stockUsingGET")
                            .map(id -> after.get(id).calls() - before.get(id).calls()))
                    .containsExactly(4L, 0L, 1L);
            assertThat(after.get("getProduct").errors()
                            - before.get("getProduct").errors())
                    .isEqualTo(1);
            assertThat(after.get("getProduct").lastCall()).isGreaterThanOrEqualTo(began);
            assertThat(after.get("getProduct").p50Micros())
                    .isPositive()
                    .isLessThanOrEqualTo(after.get("getProduct").p95Micros());
            assertThat(endpoints.getResponses())
                    .extracting(
                            ResponseProfile::path,
                            ResponseProfile::cacheControl,
                            ResponseProfile::validator,
                            ResponseProfile::authenticated)
                    .contains(
                            tuple("/shop/v2/products/{code}", "max-age=300", true, false),
                            tuple("/shop/v2/carts/{id}", "", false, true),
                            tuple("/shop/v2/stock/{code}", "", false, false),
                            tuple("/shop/app.3f9a1c2b.js", "", true, false));
        });
        assertThat(endpoints.getCountingSince()).isBetween(1L, began);
    }

    private Map<String, Usage> usage() {
        return endpoints.getOperations().stream()
                .filter(operation -> operation.webapp().equals("/shop"))
                .collect(Collectors.toMap(Endpoint::id, Endpoint::usage));
    }

    private String list() {
        return tomcat.get("/shop/v2/property?key=" + LIST).body();
    }
}
