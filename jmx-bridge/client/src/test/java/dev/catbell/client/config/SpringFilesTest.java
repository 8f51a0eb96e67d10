package dev.catbell.client.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catbell.api.config.BootEnvironment;
import dev.catbell.api.config.ConfigDetail;
import dev.catbell.api.config.ConfigEntry;
import dev.catbell.client.config.internal.NodeConfig;
import dev.catbell.client.table.NodeTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpringFilesTest {
    @TempDir
    Path root;

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        prod; true
        !prod; false
        dev, eu; true
        prod & !eu; false
        dev | (prod & eu); true
        !(dev | test); true
        """)
    void aDocumentCountsWhereItsProfilesAreActive(String expression, boolean active) throws IOException {
        FileComparison comparison = compare(
                "a.properties",
                "size=1\n#---\nspring.config.activate.onProfile=" + expression + "\nsize=2",
                "size",
                "1");

        assertThat(differing(comparison)).isEqualTo(active ? List.of("size") : List.of());
        assertThat(comparison.warnings()).hasSize(active ? 0 : 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"# note\n#---", "#---\n# note", " #---", "#----", "text=a\\\n#---"})
    void aSeparatorInACommentOrAValueIsNone(String lines) {
        assertThat(SpringFiles.properties(root, "a=1\n" + lines + "\nb=2", true))
                .hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        ${REGION:eu} | us
        ${NONE:${REGION:eu}} | us
        ${NONE:${NEITHER:a:b}}/c | a:b/c
        ${${NONE:REGION}} | us
        ${NONE:{"a":1}} | {"a":1}
        ${NONE:} and ${open | and ${open
        """)
    void placeholdersTakeTheNodesVariablesAndThenTheirDefaults(String written, String value) throws IOException {
        String onNode = written.startsWith("${NONE:} ") ? " " + value : value;
        assertThat(differing(compare("a.properties", "zone=" + written, "zone", onNode)))
                .isEmpty();
        assertThat(differing(compare("a.properties", "zone=" + written, "zone", "other")))
                .containsExactly("zone");
    }

    @Test
    void yamlIsFlattenedAndALaterListReplacesAnEarlierOne() throws IOException {
        String yaml = "shop:\n  hosts: [a, b]\n  openOn: 2024-01-31\n  sale: on\n  none:\n---\nshop.hosts: [c]";

        FileComparison comparison = compare(
                "a.yml",
                yaml,
                "shop.hosts[0]",
                "c",
                "shop.open-on",
                "2024-01-31",
                "shop.sale",
                "true",
                "shop.none",
                "");

        assertThat(comparison.table().rows()).hasSize(4).noneMatch(NodeTable.Row::differs);
    }

    @Test
    void brokenFilesAreRefusedWithoutTheirValues() {
        assertThatThrownBy(() -> compare("a.yml", "a: 1\npassword: [m4rk3r"))
                .hasMessageContaining("line 2")
                .hasMessageNotContaining("m4rk3r");
        assertThatThrownBy(() -> compare("a.properties", "spring.config.activate.on-profile=(a & \nb=1"))
                .hasMessageContaining("no profile expression");
    }

    @Test
    void aPropertiesFileIsLatin1() throws IOException {
        FileComparison comparison = compare("a.properties", "city=Köln", "city", "KÃ¶ln");

        assertThat(differing(comparison)).isEmpty();
        assertThat(comparison.warnings()).singleElement().asString().contains("ISO-8859-1");
    }

    private FileComparison compare(String name, String text, String... onNode) throws IOException {
        List<ConfigDetail> details = IntStream.range(0, onNode.length / 2)
                .mapToObj(at -> new ConfigDetail(new ConfigEntry(onNode[2 * at], onNode[2 * at + 1], "", "", ""), ""))
                .toList();
        NodeConfig node = new NodeConfig(
                details,
                "",
                "",
                List.of(new BootEnvironment("/", List.of("prod", "eu"), "")),
                List.of(new ConfigEntry("REGION", "us", "", "", "")));
        return FileComparison.compare(
                Map.of("shop", node), Files.writeString(root.resolve(name), text), "", "", Map.of());
    }

    private static List<String> differing(FileComparison comparison) {
        return comparison.table().where(NodeTable.Row::differs).rows().stream()
                .map(NodeTable.Row::id)
                .toList();
    }
}
