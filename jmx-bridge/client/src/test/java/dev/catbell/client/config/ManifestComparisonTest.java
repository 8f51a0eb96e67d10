package dev.catbell.client.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catbell.api.config.ConfigEntry;
import dev.catbell.client.config.FileComparison.NodeSide;
import dev.catbell.client.config.internal.CloudManifest;
import dev.catbell.client.table.NodeTable;
import dev.catbell.common.CatbellException;
import dev.catbell.common.secrets.Secrets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Comparing with a cloud repository: its manifest, its property files, and files that are not properties at all. */
class ManifestComparisonTest {
    private static final String MANIFEST = """
            {"commerceSuiteVersion": "2211",
             "properties": [
               {"key": "size", "value": 20},
               {"key": "url", "value": "https://${host}/x"},
               {"key": "merchant", "value": "m4rk3r", "secret": true, "persona": "staging"}],
             "aspects": [
               {"name": "api", "properties": [{"key": "size", "value": "50", "persona": "production"}]},
               {"name": "backoffice", "properties": [{"key": "office", "value": "yes"}]}],
             "useConfig": {"properties": [
               {"location": "config/common.properties"},
               {"location": "config/api.properties", "aspect": "api"}]}}
            """;
    private static final String SHOP = "host=example.test\nurl=https://${host}/x\nsize=20 # per page\n";
    private static final String[] SHOP_NODE = {"host=example.test", "url=https://example.test/x", "size=20"};

    @TempDir
    Path root;

    @Test
    void aManifestWithNothingButPropertiesIsCompared() throws IOException {
        Path manifest = write("manifest.json", "{\n  \"properties\": [\n {\"key\": \"size\", \"value\": \"20\"}\n]}");

        assertThat(differences(compare(manifest, "", "", "size=21"))).containsExactly("size=20 from manifest.json");
        assertThat(differences(compare(manifest, "", "", "size=20"))).isEmpty();
    }

    @Test
    void showsBothSourcesThatDisagreeAndNoKeyThatOnlyUsesThem() throws IOException {
        FileComparison comparison =
                compare(repository(), "API", "production", "host=api.test", "url=https://api.test/x", "size=50");

        assertThat(differences(comparison))
                .containsExactly(
                        "host=example.test from config/common.properties",
                        "host=api.test from config/api.properties (aspect api)",
                        "size=20 from manifest.json; config/common.properties",
                        "size=50 from manifest.json (aspect api, persona production)");
        assertThat(comparison.warnings()).singleElement().asString().contains("disagree on host, size");
    }

    @Test
    void withoutAChoiceItSaysWhatIsLeftOutAndWhatMayExplainADifference() throws IOException {
        FileComparison comparison =
                compare(repository(), "", "", "host=example.test", "url=https://example.test/x", "size=50");

        assertThat(differences(comparison))
                .containsExactly(
                        "size=20 from manifest.json; config/common.properties",
                        "size=50 from manifest.json (aspect api, persona production)");
        assertThat(comparison.warnings())
                .satisfiesExactly(
                        aspects -> assertThat(aspects).contains("api or backoffice"),
                        personas -> assertThat(personas).contains("production or staging"));
    }

    @Test
    void aFolderLeadsToItsManifestWhoseSecretsStayMaskedAndWhoseMissingFilesAreNamed() throws IOException {
        Files.delete(repository().resolveSibling("config/common.properties"));

        FileComparison comparison = compare(root, "backoffice", "staging", SHOP_NODE);

        assertThat(differences(comparison))
                .containsExactly(
                        "merchant=******** from manifest.json (persona staging)",
                        "office=yes from manifest.json (aspect backoffice)");
        assertThat(comparison.warnings()).singleElement().asString().contains("common.properties", "no such file");
        assertThatThrownBy(() -> compare(root, "", "prod")).hasMessageContaining("staging, production");
    }

    @Test
    void aNameThatIsMisspeltInTheManifestIsPointedOut() throws IOException {
        Path manifest = write("manifest.json", """
                {"aspects": [{"name": "apii", "properties": [{"key": "a", "value": "1", "persona": "prod"}]}]}
                """);

        assertThat(compare(manifest, "api", "production").warnings())
                .satisfiesExactly(
                        aspect -> assertThat(aspect).contains("no aspect api", "apii"),
                        persona -> assertThat(persona).contains("'prod'"));
    }

    @ParameterizedTest
    @CsvSource({
        "core-customize/manifest.json, core-customize/any/shop.conf",
        "hybris/bin/platform/build.xml, hybris/config/common.properties",
        "config/local.properties, config/common.properties"
    })
    void aFileAmongSapsIsReadByThePlatformsRulesOnAnyNode(String marker, String file) throws IOException {
        write(marker, "");

        assertThat(differences(compare(write(file, SHOP), "", "", SHOP_NODE))).isEmpty();
    }

    @Test
    void anyFileIsReadByThePlatformsRulesOnAnSapNodeOnly() throws IOException {
        Path file = write("common.properties", SHOP + "port=${http.port:80}");

        assertThat(differences(FileComparison.of(Map.of("sap", node("7", SHOP_NODE)), file, Map.of())))
                .containsExactly("port=${http.port:80} from " + file);
        assertThat(differences(compare(file, "", "", "host=example.test", "url=https://example.test/x", "port=80")))
                .containsExactly("size=20 # per page from " + file);
    }

    @Test
    void eachNodeHasItsOwnOverridesAndPlaceholders() throws IOException {
        Path file = write("a.properties", "size=1\ncluster.2.size=2\nurl=${pod}/x");
        NodeSide first = node("1", "size=1", "cluster.2.size=2", "pod=a", "url=a/x");
        NodeSide second = node("2", "size=2", "cluster.2.size=2", "pod=b", "url=b/x");

        assertThat(differences(FileComparison.of(Map.of("a", first, "b", second), file, Map.of())))
                .isEmpty();
    }

    @Test
    void aValueThatTakesANodesSecretIsNeitherEqualNorDifferent() throws IOException {
        FileComparison comparison = compare(
                write("local.properties", "login=bob/${db.password}"),
                "",
                "",
                "login=bob/x",
                "db.password=" + Secrets.MASK);

        assertThat(comparison.table().rows()).isEmpty();
        assertThat(comparison.warnings()).singleElement().asString().startsWith("Could not compare login");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        config.json     | {"db": {"password": "m4rk3r"}}                               | is JSON
        app.properties  | // Made by a tool\\n[{"password": "m4rk3r"}]                  | is JSON
        manifest.json   | {"applications": [{"name": "m4rk3r"}]}                       | storefronts
        manifest.json   | {"properties": [{"key": "a", "value": m4rk3r}]}              | line 1
        manifest.json   | {"properties": [{"key": "a", "value": ["m4rk3r"]}]}          | properties[0].value
        manifest.json   | {"aspects": [{"name": "api", "properties": [{"value": 1}]}]} | aspects[0].properties[0].key
        manifest.json   | {"properties": [], "properties": []}                         | same name twice
        app.YML.example | login: m4rk3r                                                | is YAML
        settings        | # Shop\\ndb:\\n  login: m4rk3r                                 | is YAML
        settings        | ---\\nlogin: m4rk3r                                           | is YAML
        local.properties| <?xml version="1.0"?><entry key="login">m4rk3r</entry>       | is XML
        """)
    void otherFormatsAndBrokenManifestsAreRefusedWithoutTheirContent(String name, String text, String message)
            throws IOException {
        Path file = write(name, text.replace("\\n", "\n"));

        assertThatThrownBy(() -> compare(file, "", ""))
                .hasMessageContaining(message)
                .hasMessageNotContaining("m4rk3r")
                .hasNoCause();
    }

    @ParameterizedTest
    @ValueSource(strings = {"a: {\"b\": 1}", "a:\n  b=1\nc=2", "a:\nb: <c>", "# {\na <b>"})
    void propertiesThatOnlyResembleThoseFormatsAreRead(String text) throws IOException {
        assertThat(compare(write("app.json.properties", text), "", "").table().rows())
                .extracting(NodeTable.Row::id)
                .contains("a");
    }

    @Property(seed = "13", tries = 300)
    void aDamagedManifestIsReadOrRefusedWithoutItsSecret(
            @ForAll @IntRange(max = 450) int at, @ForAll @IntRange(min = 1, max = 20) int length) {
        String damaged = MANIFEST.substring(0, at) + MANIFEST.substring(Math.min(at + length, MANIFEST.length()));
        String shown;
        try {
            shown = CloudManifest.parse(Path.of("manifest.json"), damaged)
                    .properties()
                    .toString();
        } catch (CatbellException refusal) {
            shown = refusal.getMessage();
        }
        assertThat(shown).doesNotContain("m4rk3r");
    }

    private Path repository() throws IOException {
        write("core-customize/config/common.properties", "host=example.test\nsize=20 # per page");
        write("core-customize/config/api.properties", "host=api.test");
        return write("core-customize/manifest.json", MANIFEST);
    }

    /** With one node of plain Tomcat. */
    private static FileComparison compare(Path file, String aspect, String persona, String... onNode) {
        return FileComparison.of(Map.of("node", node("", onNode)), file, aspect, persona, Map.of());
    }

    private static NodeSide node(String clusterId, String... values) {
        return new NodeSide(
                Stream.of(values)
                        .map(value -> value.split("=", 2))
                        .map(parts -> new ConfigEntry(parts[0], parts[1], "", "node", ""))
                        .toList(),
                clusterId,
                "");
    }

    private static List<String> differences(FileComparison comparison) {
        return comparison.table().where(NodeTable.Row::differs).rows().stream()
                .map(row -> row.cells().get(row.cells().size() - 1))
                .map(cell -> cell.key() + "=" + cell.value() + " from " + cell.source())
                .toList();
    }

    private Path write(String file, String text) throws IOException {
        Files.createDirectories(root.resolve(file).getParent());
        return Files.writeString(root.resolve(file), text);
    }
}
