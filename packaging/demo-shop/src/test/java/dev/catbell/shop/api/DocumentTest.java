package dev.catbell.shop.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.shop.ShopTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.springframework.util.AntPathMatcher;

class DocumentTest extends ShopTest {
    private record Call(String method, String path) {}

    @Test
    void theTrafficLeavesAThirdOfTheOperationsUncalled() throws IOException {
        List<Call> operations = new ArrayList<>();
        json(SHOP.http().get("/occ/v2/api-docs"))
                .path("paths")
                .properties()
                .forEach(path -> path.getValue()
                        .fieldNames()
                        .forEachRemaining(method -> operations.add(new Call(method, "/occ/v2" + path.getKey()))));
        List<Call> traffic = Files.readAllLines(Path.of("src/main/webapp/WEB-INF/traffic.txt")).stream()
                .map(line -> line.split("[ ?]", -1))
                .map(words -> new Call(words[0].toLowerCase(Locale.ROOT), words[1]))
                .toList();

        assertThat(operations)
                .hasSizeGreaterThan(30)
                .filteredOn(operation -> traffic.stream()
                        .noneMatch(call -> call.method().equals(operation.method())
                                && new AntPathMatcher().match(operation.path(), call.path())))
                .hasSizeBetween(operations.size() / 3, operations.size() * 2 / 3);
    }

    @Test
    void swaggerUiFindsTheDocument() {
        assertThat(header(SHOP.http().get("/occ/v2/swagger-ui.html"), "Location"))
                .isEqualTo("/occ/v2/swagger-ui/index.html");
        assertThat(SHOP.http().get("/occ/v2/swagger-ui/index.html").body()).contains("Swagger UI");
        assertThat(json(SHOP.http().get("/occ/v2/api-docs/swagger-config"))
                        .path("url")
                        .asText())
                .isEqualTo("/occ/v2/api-docs");
    }
}
