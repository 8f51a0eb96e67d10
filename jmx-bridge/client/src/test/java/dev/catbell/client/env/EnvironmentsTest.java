package dev.catbell.client.env;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catbell.common.CatbellException;
import dev.catbell.common.files.CatbellHome;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EnvironmentsTest {
    private static final Environment STAGING =
            new Environment("Staging", List.of("a:9003"), "admin", true, "", Environment.Access.PROTECTED);

    @TempDir
    Path folder;

    @Test
    void anExportCanBeImportedElsewhere() throws IOException {
        Environments mine = in("mine");
        mine.save(STAGING, false);
        Path shared = Files.writeString(folder.resolve("shared.json"), mine.export(List.of()));

        in("yours").importFrom(shared, false, Assertions::fail);

        assertThat(in("yours").get("staging")).isEqualTo(STAGING);
        assertThat(shared).content().contains("\"version\" : 1");
    }

    @Test
    void readsVersionOneAsItWasReleasedAndAsPeopleEditIt() throws IOException {
        String text = """
                \uFEFF{ "Version": 1, // ours
                  "environments": [{"Name": " Staging ", "nodes": " a:9003", "user": "admin", "tls": true, "access": "protected",}]}
                """;
        Path file = Files.writeString(folder.resolve("e.json"), text.replace("\n", "\r\n"), StandardCharsets.UTF_16LE);
        in("mine").importFrom(file, false, Assertions::fail);
        assertThat(in("mine").all()).containsExactly(Environment.LOCAL, STAGING);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        {"version": 2, "environments": []} | Update Catbell
        {"environments": [{"name": "a", "nodes": ["h:1"], "acces": "protected"}]} | Did you mean access?
        {"environments": [{"name": "a", "nodes": ["h:1"], "access": "guarded"}]} | environments[0].access
        {"environments": [{"name": "a", "nodes": ["nowhere"]}]} | HOST:PORT
        {"environments": [{"name": "ok", "nodes": ["h:1"]}, {"name": "local", "nodes": ["h:1"]}]} | 'local'
        {"environments": [ | line 1
        """)
    void refusesABadFileWholeAndSaysWhy(String json, String cause) throws IOException {
        Path file = Files.writeString(folder.resolve("e.json"), json);
        assertThatThrownBy(() -> in("mine").importFrom(file, false, Assertions::fail))
                .isInstanceOf(CatbellException.class)
                .hasMessageContaining(cause);
        assertThat(in("mine").all()).containsExactly(Environment.LOCAL);
    }

    @Test
    void neverOverwritesADamagedStore() throws IOException {
        Path store = Files.writeString(
                Files.createDirectories(folder.resolve("mine")).resolve("environments.json"), "{\"environments\": [{");
        assertThatThrownBy(() -> in("mine").save(STAGING, true)).hasMessageContaining("left as it is");
        assertThat(store).hasContent("{\"environments\": [{");
    }

    @Test
    void doesNotReplaceAnotherOfTheSameNameUnasked() {
        in("mine").save(STAGING, false);
        Environment other = new Environment("staging", List.of("b:9003"), "", false, "", Environment.Access.OPEN);
        assertThatThrownBy(() -> in("mine").save(other, false)).hasMessageContaining("--replace");
        in("mine").save(other, true);
        assertThat(in("mine").get("Staging").nodes()).containsExactly("b:9003");
    }

    @Test
    void savesFromSeveralThreadsLoseNothing() {
        IntStream.range(0, 20)
                .parallel()
                .forEach(number -> in("mine")
                        .save(
                                new Environment("e" + number, List.of("h:1"), "", false, "", Environment.Access.OPEN),
                                false));
        assertThat(in("mine").all()).hasSize(21);
    }

    private Environments in(String home) {
        return new Environments(new CatbellHome(folder.resolve(home)));
    }
}
