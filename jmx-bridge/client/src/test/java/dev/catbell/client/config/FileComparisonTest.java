package dev.catbell.client.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catbell.api.config.ConfigEntry;
import dev.catbell.client.table.NodeTable;
import dev.catbell.common.secrets.Secrets;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileComparisonTest {
    @TempDir
    Path root;

    @Test
    void layersTheFilesAsThePlatformDoesAndNamesEachSource() throws IOException {
        write(
                "bin/platform/resources/advanced.properties",
                "a=advanced\nb=advanced\nc=advanced\nd=advanced\ne=advanced\nf_x=advanced\ng=advanced");
        write("bin/platform/project.properties", "b=platform\nc=platform");
        write(
                "config/localextensions.xml",
                "<hybrisconfig><extensions><path dir='${HYBRIS_BIN_DIR}'/><extension name='shop'/></extensions></hybrisconfig>");
        extension("shop", "<requires-extension name='base'/>", "c=shop\nd=shop");
        extension("base", "", "c=base");
        extension("unused", "", "a=unused");
        write(
                "config/local.properties",
                "d=local\ne=local\nurl=${d}/${a}\ncluster.3.g=third\nhybris.optional.config.dir=${HYBRIS_CONFIG_DIR}/opt");
        write("config/opt/10-local.properties", "e=ten");
        write("config/opt/20-local.properties", "e=twenty");
        write("config/opt/300-local.properties", "e=ignored");

        FileComparison comparison = compare(root.resolve("config/local.properties"), Map.of("Y_f__x", "variable"));

        Map<String, ConfigEntry> file = fileColumn(comparison);
        assertThat(Stream.of("a", "b", "c", "d", "e", "f_x", "g", "url")
                        .map(key -> file.get(key).value()))
                .containsExactly(
                        "advanced", "platform", "shop", "local", "twenty", "variable", "third", "local/advanced");
        assertThat(file.get("c").source()).endsWith("shop/project.properties");
        assertThat(comparison.warnings()).singleElement().asString().contains("300-local.properties");
    }

    @Test
    void readsLocalPropertiesWithThePlatformsCommentsAndEncoding() throws IOException {
        FileComparison comparison =
                compare(write("local.properties", "colour=a#fff\nkept=a\\\\#fff\nnote=on # why\ncity=Köln"), Map.of());

        Map<String, ConfigEntry> file = fileColumn(comparison);
        assertThat(Stream.of("colour", "kept", "note", "city")
                        .map(key -> file.get(key).value()))
                .containsExactly("a", "a#fff", "on", "KÃ¶ln");
        assertThat(comparison.warnings())
                .hasSize(2)
                .anyMatch(warning -> warning.contains("ISO-8859-1"))
                .anyMatch(warning -> warning.contains("colour"));
    }

    @Test
    void readsAnyOtherFileByJavasRulesOnPlainTomcat() throws IOException {
        Map<String, ConfigEntry> file =
                fileColumn(onPlainTomcat(write("app.properties", "\uFEFFcolour = a#fff\r\ncity: Köln")));
        assertThat(List.of(file.get("colour").value(), file.get("city").value()))
                .containsExactly("a#fff", "Köln");
    }

    @Test
    void saysSoWhenItHadToGuessTheEncoding() throws IOException {
        FileComparison comparison = onPlainTomcat(
                Files.writeString(root.resolve("app.properties"), "city=Köln", StandardCharsets.ISO_8859_1));
        assertThat(fileColumn(comparison).get("city").value()).isEqualTo("Köln");
        assertThat(comparison.warnings()).singleElement().asString().contains("Latin-1");
    }

    @Test
    void tellsSecretsApartWithoutShowingThem() throws IOException {
        Path file = write(
                "local.properties",
                "db.password=m4rk3r\nmail.password=m4rk3r-new\nonly.node.knows=m4rk3r\nlogin=bob/${db.password}");
        ConfigEntry[] masked = Stream.of("db.password", "mail.password", "only.node.knows")
                .map(key -> new ConfigEntry(key, Secrets.MASK, "", "", Secrets.fingerprint(key, "m4rk3r")))
                .toArray(ConfigEntry[]::new);

        NodeTable<ConfigEntry> table = compare(file, Map.of(), masked).table();

        assertThat(table.where(NodeTable.Row::differs).rows())
                .extracting(NodeTable.Row::id)
                .containsExactly("login", "mail.password");
        assertThat(table.toString()).doesNotContain("m4rk3r");
    }

    @Test
    void placeholdersThatLoopStayAndOnesThatExplodeAreRefused() throws IOException {
        assertThat(fileColumn(compare(write("local.properties", "a=x${a}"), Map.of()))
                        .get("a")
                        .value())
                .isEqualTo("x${a}");
        String bomb = IntStream.range(0, 40)
                .mapToObj(i -> "k%d=${k%d}${k%d}".formatted(i, i + 1, i + 1))
                .collect(Collectors.joining("\n"));
        assertThatThrownBy(() -> compare(write("local.properties", bomb), Map.of()))
                .hasMessageContaining("past 1 MB");
    }

    @Provide
    Arbitrary<String> awkward() {
        return Arbitraries.strings().withChars("ab #=:!\\\n\r\tü€u0").ofMaxLength(12);
    }

    @Property(seed = "5", tries = 200)
    void anExportedLineIsReadBackAsItWasMeant(@ForAll("awkward") String key, @ForAll("awkward") String value)
            throws IOException {
        Path folder = Files.createTempDirectory("export");
        Path file = Files.writeString(folder.resolve("local.properties"), PropertiesText.line("k" + key, value));
        try {
            assertThat(fileColumn(compare(file, Map.of())).get("k" + key).value())
                    .isEqualTo(value);
        } finally {
            Files.delete(file);
            Files.delete(folder);
        }
    }

    private static FileComparison compare(Path file, Map<String, String> variables, ConfigEntry... onNode) {
        return FileComparison.of(
                Map.of("node", new FileComparison.NodeSide(List.of(onNode), "3", "")), file, variables);
    }

    private static FileComparison onPlainTomcat(Path file) {
        return FileComparison.of(Map.of("node", new FileComparison.NodeSide(List.of(), "", "")), file, Map.of());
    }

    private static Map<String, ConfigEntry> fileColumn(FileComparison comparison) {
        return comparison.table().rows().stream()
                .collect(Collectors.toMap(NodeTable.Row::id, row -> row.cells().get(1)));
    }

    private void extension(String name, String requires, String properties) throws IOException {
        write(
                "bin/custom/" + name + "/extensioninfo.xml",
                "<extensioninfo><extension name='" + name + "'>" + requires + "</extension></extensioninfo>");
        write("bin/custom/" + name + "/project.properties", properties);
    }

    private Path write(String file, String text) throws IOException {
        Files.createDirectories(root.resolve(file).getParent());
        return Files.writeString(root.resolve(file), text);
    }
}
