package dev.catbell.occ.endpoints;

import static org.assertj.core.api.Assertions.assertThat;

import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.PathItem;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springdoc.core.properties.SpringDocConfigProperties;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.method.HandlerMethod;

class EndpointRestrictionsCustomizerTest {
    private final Map<String, String> properties = new HashMap<>();
    private final EndpointRestrictionsCustomizer customizer =
            new EndpointRestrictionsCustomizer(properties::get, "shop", new SpringDocConfigProperties());

    @Test
    void aDocumentWithoutTagsOrPathsWorks() {
        properties.put("shop.api.restrictions.hidden.endpoints", "list");
        OpenAPI document = new OpenAPI()
                .path("/a", new PathItem().get(new Operation().operationId("list")))
                .path("/b", new PathItem().get(new Operation()));

        customizer.customise(new OpenAPI());
        customizer.customise(document);

        assertThat(document.getPaths()).containsOnlyKeys("/b");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"asJsonUsingGET|1", "asJsonUsingGET,asTextUsingGET|0"})
    void anOperationThatTwoHandlersShareGoesOnlyWithBoth(String disabled, int paths) throws NoSuchMethodException {
        properties.put("shop.api.restrictions.disabled.endpoints", disabled);
        Operation shared = new Operation();
        customizer.customize(shared, new HandlerMethod(new Handlers(), "asJson"));
        customizer.customize(shared, new HandlerMethod(new Handlers(), "asText"));
        OpenAPI document = new OpenAPI().path("/a", new PathItem().get(shared));

        customizer.customise(document);

        assertThat(document.getPaths()).hasSize(paths);
        assertThat(shared.getExtensions()).isEmpty();
    }

    public static class Handlers {
        @GetMapping(path = "/a", produces = "application/json")
        public void asJson() {}

        @GetMapping(path = "/a", produces = "text/plain")
        public void asText() {}
    }
}
