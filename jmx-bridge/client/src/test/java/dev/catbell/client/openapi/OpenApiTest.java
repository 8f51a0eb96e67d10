package dev.catbell.client.openapi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.catbell.api.endpoints.Endpoint;
import dev.catbell.api.endpoints.Usage;
import dev.catbell.client.endpoints.EndpointExport;
import dev.catbell.client.endpoints.Endpoints;
import dev.catbell.client.endpoints.NodeEndpoints;
import dev.catbell.client.fields.FieldsExplanation;
import dev.catbell.client.table.NodeTable;
import dev.catbell.common.CatbellException;
import dev.catbell.common.fields.FieldType;
import dev.catbell.common.fields.OptionRules;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class OpenApiTest {
    private static final String YAML = """
            openapi: 3.0.1
            tags: [{name: Carts}, {name: Exports}]
            paths:
              /carts/{id}:
                parameters: []
                get: &cart {operationId: getCart, summary: Get a cart, tags: [Carts]}
                DELETE: {<<: *cart, operationId: deleteCart, summary: no}
              /export: {$ref: '#/components/pathItems/export'}
              /elsewhere: {$ref: 'other.yaml#/paths/x'}
            components:
              pathItems:
                export: {get: {operationId: export_1, tags: [Exports]}}
              schemas:
                ProductWsDTO:
                  allOf: [{$ref: '#/components/schemas/Item'}]
                  properties:
                    images: {type: array, items: {$ref: '#/components/schemas/Image'}}
                    base: {$ref: '#/components/schemas/ProductWsDTO'}
                Item: {properties: {code: {type: string}}}
                Image: {properties: {url: {type: string}, format: {type: string}}}
            """;

    @Test
    void listsTheOperationsOfYamlWithAnchorsAndLocalReferences() {
        assertThat(OpenApi.parse(YAML, "f").operations())
                .containsExactly(
                        new OpenApi.Operation("GET", "/carts/{id}", "getCart", "Get a cart", List.of("Carts")),
                        new OpenApi.Operation("DELETE", "/carts/{id}", "deleteCart", "no", List.of("Carts")),
                        new OpenApi.Operation("GET", "/export", "export_1", "", List.of("Exports")));
    }

    @Test
    void readsSwaggerTwo() {
        OpenApi document = OpenApi.parse(
                "{\"swagger\": \"2.0\", \"paths\": {\"/a\": {\"post\": {}}}, \"definitions\": {\"Cart\": {}}}", "f");
        assertThat(document.operations()).extracting(OpenApi.Operation::method).containsExactly("POST");
        assertThat(document.schemaNames()).containsExactly("Cart");
    }

    @Test
    void neverFetchesARemoteReference() throws IOException {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            OpenApi document =
                    OpenApi.parse(YAML.replace("other.yaml", "http://127.0.0.1:" + server.getLocalPort() + "/"), "f");
            assertThat(document.operations()).hasSize(3);
            server.setSoTimeout(1);
            assertThatThrownBy(server::accept).isInstanceOf(SocketTimeoutException.class);
        }
    }

    @Test
    void anExportDropsDisabledOperationsThenEmptyPathsAndTags() throws IOException {
        NodeEndpoints node = new NodeEndpoints(
                List.of(
                        endpoint("GET", "/occ/v2/carts/{cartId:\\d{2}}", false),
                        endpoint("DELETE", "/occ/v2/carts/{cartId}", true),
                        endpoint("GET", "/occ/v2/export", true)),
                List.of(),
                1);

        JsonNode exported = new ObjectMapper().readTree(EndpointExport.document(node, OpenApi.parse(YAML, "f")));

        assertThat(exported.path("paths").fieldNames()).toIterable().containsExactly("/carts/{id}", "/elsewhere");
        assertThat(exported.path("paths").path("/carts/{id}").fieldNames())
                .toIterable()
                .containsExactly("parameters", "get");
        assertThat(exported.path("tags")).hasToString("[{\"name\":\"Carts\"}]");
    }

    @Test
    void everyKindOfJsonValueSurvivesAnExportAndTextAfterTheEndIsRefused() throws IOException {
        String json = """
                {"openapi": "3", "x": [1, -2.50, 1e3, 12345678901234567890, true, false, null, "ü", {}, [[]]]}""";
        ObjectMapper mapper = new ObjectMapper();

        assertThat(mapper.readTree(OpenApi.parse(json, "f").without(operation -> false)))
                .isEqualTo(mapper.readTree(json));
        assertThatThrownBy(() -> OpenApi.parse(json + " {}", "f")).hasMessageContaining("after the end");
    }

    @Test
    void checksFieldsAgainstASchema() {
        FieldType product = OpenApi.parse(YAML, "f").schema("product");

        FieldsExplanation explained = FieldsExplanation.of("code,images,base(code)", product, OptionRules.PRODUCT);

        assertThat(explained.options()).containsExactly("IMAGES", "GALLERY");
        assertThat(explained.tree().get(1).children())
                .extracting(FieldsExplanation.Branch::name)
                .containsExactly("url");
        assertThatThrownBy(() -> FieldsExplanation.of("code,images(uri)", product, OptionRules.PRODUCT))
                .hasMessageContaining("character 13")
                .hasMessageContaining("Did you mean url?");
    }

    @Test
    void listsAndFiltersThousandsOfOperations() {
        String paths = IntStream.range(0, 3400)
                .mapToObj(i -> "\"/things/%d\": {\"get\": {\"operationId\": \"get%d\", \"tags\": [\"Tag%d\"]}}"
                        .formatted(i, i, i % 10))
                .collect(Collectors.joining(","));
        NodeTable<Endpoint> table = Endpoints.of(
                        "file", OpenApi.parse("{\"openapi\": \"3.0.0\", \"paths\": {" + paths + "}}", "f"))
                .table();
        assertThat(table.rows()).hasSize(3400);
        assertThat(table.filter("GET tag7").rows()).hasSize(340);
    }

    static Stream<List<String>> brokenDocuments() {
        String aliases = IntStream.range(0, 40)
                .mapToObj(i -> "a%d: &a%d [*a%d, *a%d]".formatted(i + 1, i + 1, i, i))
                .collect(Collectors.joining("\n"));
        return Stream.of(
                List.of("{\"openapi\": \"3\",\n \"paths\": {", "line 2"),
                List.of("openapi: 3\npaths: [", "line 2"),
                List.of("<html>Sign in</html>", "login page"),
                List.of("{\"name\": \"package\"}", "not an OpenAPI document"),
                List.of("", "not an OpenAPI document"),
                List.of("[".repeat(100_000), "nested deeper"),
                List.of("a: " + "[".repeat(100_000), "nested deeper"),
                List.of("a: &a [*a]", "nested deeper"),
                List.of("a0: &a0 [x]\n" + aliases, "million values"));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("brokenDocuments")
    void refusesABrokenDocumentWithItsCause(List<String> textAndCause) {
        assertThatThrownBy(() -> OpenApi.parse(textAndCause.get(0), "f"))
                .isInstanceOf(CatbellException.class)
                .hasMessageContaining(textAndCause.get(1));
    }

    @Property(seed = "11", tries = 300)
    void aDamagedDocumentIsReadOrRefusedButNeverCrashes(@ForAll int place, @ForAll char character) {
        int at = Math.floorMod(place, YAML.length());
        try {
            OpenApi document = OpenApi.parse(YAML.substring(0, at) + character + YAML.substring(at + 1), "f");
            assertThat(OpenApi.parse(document.without(operation -> true), "f").operations())
                    .isEmpty();
        } catch (CatbellException refusal) {
            assertThat(refusal).hasMessageStartingWith("f");
        }
    }

    private static Endpoint endpoint(String method, String path, boolean disabled) {
        return new Endpoint("/occ", method, path, "id", "", List.of(), "p", disabled, false, Usage.NONE);
    }
}
