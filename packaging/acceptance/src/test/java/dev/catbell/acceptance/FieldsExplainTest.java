package dev.catbell.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.catbell.client.openapi.OpenApi;
import dev.catbell.common.fields.FieldItem;
import dev.catbell.common.fields.FieldsParser;
import dev.catbell.common.fields.Levels;
import dev.catbell.testkit.OccDocument;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code fields explain} against a document of OCC's size, whose schemas form cycles. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class FieldsExplainTest {
    private Shell shell;
    private Path spec;

    @BeforeAll
    void writeDocument(@TempDir Path folder) {
        shell = new Shell(folder);
        spec = OccDocument.writeTo(folder.resolve("occ.json"));
        assertThat(OpenApi.read(spec, warning -> {}).schemaNames()).hasSize(OccDocument.SCHEMAS);
    }

    @ParameterizedTest
    @CsvSource({"FULL,Product", "FULL,Order", "FULL,User", "DEFAULT,Cart"})
    void aPlainLevelIsAcceptedAndPrintsAFewScreensAtMost(String level, String type) {
        Shell.Run run = shell.ok("fields explain " + level + " --type " + type + " --spec", spec);

        assertThat(run.out()).contains("? " + level + "  (level not known)", "PRICE");
        assertThat(run.out().lines()).hasSizeLessThan(130);
    }

    @Test
    void aMistakeBehindALevelThatIsNotKnownIsStillFound() {
        Shell.Run run = shell.run("fields explain DEFAULT,entries(FULL,product(imagez)) --type Cart --spec", spec);

        assertThat(run.status()).isOne();
        assertThat(run.err()).contains("character 30", "Did you mean images?");
    }

    @Test
    void everyValueOfSpartacusIsExplainedWithAllItsNames() throws IOException {
        List<SpartacusFields.Value> values = SpartacusFields.read();
        assumeFalse(values.isEmpty(), SpartacusFields.FILE + " is absent");

        for (SpartacusFields.Value value : values) {
            Shell.Run run = shell.ok("fields explain --json --type " + value.type() + " --spec", spec, value.fields());
            JsonNode tree = new ObjectMapper().readTree(run.out());
            assertThat(tree.get("warnings")).as(value.fields()).isEmpty();
            assertHasAll(tree, FieldsParser.parse(value.fields()));
            assertThat(tree.get("options").toString().contains("IMAGES"))
                    .as(value.fields())
                    .isEqualTo(value.fields().contains("images"));
        }
    }

    /** A level shows either as fields or as not known. */
    private static void assertHasAll(JsonNode parent, List<FieldItem> written) {
        for (FieldItem item : written) {
            if (Levels.STANDARD.contains(item.name())) {
                boolean standard = parent.path("type").asText().matches("|Product|Price|Stock|Image|Category");
                assertThat(parent.get("unknownLevels").toString().contains(item.name())
                                || (standard && !parent.get("fields").isEmpty()))
                        .as("%s in %s", item, parent)
                        .isTrue();
            } else {
                assertThat(parent.get("fields"))
                        .filteredOn(field -> field.get("name").asText().equals(item.name()))
                        .singleElement()
                        .satisfies(field -> assertHasAll(field, item.children()));
            }
        }
    }
}
