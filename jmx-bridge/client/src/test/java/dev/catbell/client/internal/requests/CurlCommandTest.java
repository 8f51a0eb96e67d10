package dev.catbell.client.internal.requests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.api.endpoints.Endpoint;
import dev.catbell.api.endpoints.Usage;
import dev.catbell.client.openapi.OpenApi;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

class CurlCommandTest {
    @Test
    void requiredParametersComeFromTheDocumentThroughItsReferences() {
        OpenApi document = OpenApi.parse("""
                openapi: 3.0.0
                components: {parameters: {site: {name: X-Site, in: header, required: true}}}
                paths:
                  /carts/{id}:
                    parameters: [{$ref: '#/components/parameters/site'}]
                    put:
                      parameters: [{name: maxCount, in: query, required: true}, {name: fields, in: query}]
                      requestBody: {content: {application/xml: {}, application/json: {}}}
                """, "api.yaml");
        Endpoint endpoint = endpoint("PUT", "/occ/v2/carts/{cartId:\\d{1,9}}");
        DocumentedParameters parameters = DocumentedParameters.of(document);

        assertThat(CurlCommand.of(
                        Optional.empty(), endpoint, parameters.find(endpoint).orElseThrow()))
                .isEqualTo(
                        "curl -X PUT -H 'X-Site: X_SITE' -H 'Content-Type: application/json' --data BODY 'http://HOST/occ/v2/carts/CART_ID?maxCount=MAX_COUNT'");
        assertThat(parameters.find(endpoint("PUT", "/occ/v2/users/{userId}/carts/{cartId}")))
                .isEmpty();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aPathStaysOneWordInAShell() throws IOException {
        String line =
                CurlCommand.of(Optional.of(URI.create("http://shop:80")), endpoint("GET", "/it's $HOME; *"), List.of());
        Process shell = new ProcessBuilder("sh", "-c", "curl() { printf '[%s]' \"$@\"; }; " + line).start();
        assertThat(shell.getInputStream()).hasContent("[http://shop:80/it's $HOME; *]");
    }

    private static Endpoint endpoint(String method, String path) {
        return new Endpoint("/occ", method, path, "id", "", List.of(), "", false, false, Usage.NONE);
    }
}
