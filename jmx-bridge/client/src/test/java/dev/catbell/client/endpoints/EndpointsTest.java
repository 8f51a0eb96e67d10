package dev.catbell.client.endpoints;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.catbell.api.BlindSpot;
import dev.catbell.api.endpoints.Endpoint;
import dev.catbell.api.endpoints.Restriction;
import dev.catbell.api.endpoints.Usage;
import dev.catbell.client.changes.Edit;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class EndpointsTest {
    private final Endpoints endpoints = new Endpoints(new TreeMap<>(Map.of(
            "a",
                    node(
                            "getCart, deleteCart,getCrat",
                            true,
                            endpoint("/cart", "getCart", 0),
                            endpoint("/del", "deleteCart", 0),
                            endpoint("/x", "stockUsingGET", 0),
                            endpoint("/y", "stockUsingGET", 0)),
            "b",
                    node(
                            "getCart",
                            false,
                            endpoint("/cart", "getCart", 5000),
                            endpoint("/del", "deleteCart", 0),
                            endpoint("/y", "stockUsingGET", 9000)))));

    @Test
    void flagsEntriesThatMatchNothingAndListsThatNothingEnforces() {
        assertThat(endpoints.strays())
                .extracting(Endpoints.Stray::entry, Endpoints.Stray::nearest)
                .containsExactly(tuple(" deleteCart", "deleteCart"), tuple("getCrat", "getCart"));
        assertThat(endpoints.warnings()).hasSize(3).last().asString().startsWith("Nothing on b enforces");
    }

    @Test
    void anOperationIsUnusedOnlyIfNoNodeSawACallOnAnyOfItsPaths() {
        assertThat(endpoints.unusedSince(Instant.EPOCH).rows())
                .extracting(row -> row.first().id())
                .containsExactly("deleteCart");
        assertThat(endpoints.unusedSince(Instant.ofEpochMilli(6000)).rows())
                .extracting(row -> row.first().id())
                .containsExactly("getCart", "deleteCart");
    }

    @Test
    void refusesTheDocumentsIdAndOffersTheInterceptors() {
        assertThatThrownBy(() -> endpoints.edits(List.of("stock_1"), List.of(), true))
                .hasMessageContaining("Did you mean stockUsingGET?");
    }

    @Test
    void aTagGivesOneEditForEachIdAndAStrayEntryCanBeRemoved() {
        assertThat(endpoints.edits(List.of(), List.of("SHOP"), true))
                .extracting(Edit::key)
                .containsExactly("p/getCart", "p/deleteCart", "p/stockUsingGET");
        assertThat(endpoints.edits(List.of("getCrat"), List.of(), false))
                .containsExactly(Edit.endpoint("p", "getCrat", false));
    }

    @Test
    void aRouteIsNamedByItsIdOnlyWhereThatHitsNoNeighbour() {
        assertThat(endpoints.edits(List.of("get /cart", "GET /x"), List.of(), true))
                .extracting(Edit::key)
                .containsExactly("p/getCart", "p/GET /x");
        assertThatThrownBy(() -> endpoints.edits(List.of("GET /cort"), List.of(), true))
                .hasMessageContaining("Did you mean GET /cart?");
    }

    @Test
    void nothingIsDisabledAsUnusedWhileANodeIsSilentOrAWebappIsUnclear() {
        NodeEndpoints idle = node("", true, endpoint("/cart", "getCart", 0));
        EndpointSurvey silent = new EndpointSurvey(Map.of("a", answer(idle)), false);
        EndpointSurvey unclear = new EndpointSurvey(Map.of("a", answer(idle, new BlindSpot("/", "it threw."))), true);

        assertThat(silent.unusedSince(Instant.EPOCH).rows()).hasSize(1);
        assertThatThrownBy(() ->
                        silent.disableUnused(silent.unusedSince(Instant.EPOCH).rows()))
                .hasMessageContaining("did not answer");
        assertThat(unclear.unusedSince(Instant.EPOCH).rows()).isEmpty();
        assertThat(unclear.warnings()).containsExactly("a: Cannot tell for /: it threw.");
    }

    @Test
    void nothingIsExportedWhileTheNodesDiffer() {
        EndpointSurvey survey =
                new EndpointSurvey(Map.of("a", answer(node("x", true)), "b", answer(node("y", true))), true);

        assertThatThrownBy(survey::agreedRestrictions).hasMessageContaining("different restrictions");
    }

    private static EndpointSurvey.NodeAnswer answer(NodeEndpoints endpoints, BlindSpot... blindSpots) {
        return new EndpointSurvey.NodeAnswer(endpoints, Optional.of(List.of(blindSpots)));
    }

    private static NodeEndpoints node(String list, boolean enforced, Endpoint... operations) {
        return new NodeEndpoints(List.of(operations), List.of(new Restriction("p", list, enforced)), 1);
    }

    private static Endpoint endpoint(String path, String id, long lastCall) {
        return new Endpoint(
                "/",
                "GET",
                path,
                id,
                "",
                List.of("Shop"),
                "p",
                false,
                false,
                new Usage(lastCall == 0 ? 0 : 1, 0, 0, 0, lastCall));
    }
}
