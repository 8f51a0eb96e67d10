package dev.catbell.builder.state;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.builder.run.BuildRun;
import dev.catbell.builder.testing.ProjectTestBase;
import dev.catbell.builder.testing.TestProject;
import dev.catbell.common.files.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SkippingTest extends ProjectTestBase {
    private static final String LANE =
            "'name': 'web', 'side': 'fe', 'folder': 'web', 'install': false, 'command': 'sh build.sh'";

    @BeforeEach
    void createFrontEnd() {
        // With the cache, some of these changes would be restored and not built.
        shop.environment().put("CATBELL_CACHE_SIZE", "0");
        shop.write("web/src/a.js", "one");
        shop.write("web/src/b.js", "two");
        buildScript("mkdir -p dist; cat src/* > dist/app.js");
        settings(", 'outputs': 'dist'");
    }

    static Stream<org.junit.jupiter.api.Named<Change>> changes() {
        Map<String, Change> changes = new TreeMap<>();
        changes.put(
                "other bytes with the same size and date", shop -> rewriteUnnoticed(shop.path("web/src/a.js"), "eno"));
        changes.put("an added input", shop -> shop.write("web/src/empty.js", ""));
        changes.put("a removed input", shop -> Files.delete(shop.path("web/src/b.js")));
        changes.put("a renamed input", shop -> Files.move(shop.path("web/src/b.js"), shop.path("web/src/c.js")));
        changes.put("a damaged output", shop -> rewriteUnnoticed(shop.path("web/dist/app.js"), "twoone"));
        changes.put("a deleted output", shop -> Files.delete(shop.path("web/dist/app.js")));
        changes.put(
                "another command",
                shop -> shop.json(
                        "catbell.json",
                        "{'lanes': [{" + LANE.replace("sh build", "sh -e build") + ", 'outputs': 'dist'}]}"));
        changes.put("another NODE_ENV", shop -> shop.environment().put("NODE_ENV", "production"));
        changes.put("damaged state", shop -> rewriteState(shop, text -> "\\uZZ"));
        changes.put(
                "state of a later version", shop -> rewriteState(shop, text -> text.replace("version=1", "version=2")));
        return changes.entrySet().stream()
                .map(change -> org.junit.jupiter.api.Named.of(change.getKey(), change.getValue()));
    }

    @ParameterizedTest
    @MethodSource("changes")
    void aChangeIsBuiltOnce(Change change) throws IOException {
        assertThat(builds()).isTrue();
        assertThat(builds()).isFalse();

        change.make(shop);

        assertThat(builds()).isTrue();
        assertThat(builds()).isFalse();
    }

    @Test
    void aNewDateAloneChangesNothingButForceBuilds() throws IOException {
        builds();
        Files.setLastModifiedTime(shop.path("web/src/a.js"), FileTime.fromMillis(1000));
        assertThat(builds()).isFalse();

        shop.build(shop.request().withForce(true)).assertSucceeded();

        assertThat(shop.events()).hasSize(2);
    }

    @Test
    void anotherNodeVersionBuildsAgain() {
        shop.write("web/package.json", "{}");
        shop.environment().merge("PATH", shop.path("../tools").toString(), (path, tools) -> tools + ":" + path);
        shop.script("../tools/node", "echo v20.1.0");
        builds();
        assertThat(builds()).isFalse();

        shop.script("../tools/node", "echo v22.1.0");

        assertThat(builds()).isTrue();
    }

    @Test
    void aFailedOrCancelledRunIsNeverUpToDateEvenWithGoodOutputs() {
        buildScript("mkdir -p dist; cat src/* > dist/app.js; eval \"$ENDING\"");
        builds();
        shop.environment().put("ENDING", "exit 1");
        shop.build(shop.request().withForce(true)).failure();
        shop.environment().put("ENDING", "trap 'exit 0' TERM; echo waiting >> $EVENTS; sleep 300 & wait");

        BuildRun run = shop.start(shop.request());
        shop.awaitEvent("waiting");
        run.cancel();
        run.await();
        shop.environment().remove("ENDING");

        assertThat(builds()).isTrue();
    }

    @Test
    void anInputSavedDuringTheBuildIsBuiltNextTime() {
        buildScript("mkdir -p dist; cat src/* > dist/app.js; printf edited > src/a.js");

        assertThat(shop.build().text()).contains("a.js changed during the build");

        assertThat(builds()).isTrue();
        assertThat(shop.path("web/dist/app.js")).hasContent("editedtwo");
    }

    @Test
    void anUndeclaredOutputFolderIsLearnedAndWatchedButNeverCleared() {
        settings("");
        buildScript("mkdir -p public; cat src/* > public/app.js");
        builds();
        assertThat(builds()).isFalse();

        shop.write("web/public/mine.txt", "keep");

        assertThat(builds()).isTrue();
        assertThat(shop.path("web/public/mine.txt")).exists();
    }

    @Test
    void aBuildWhoseOutputCannotBeSeenIsNeverSkipped() {
        settings("");
        buildScript("cat src/* > \"$(dirname \"$PWD\")/elsewhere.js\"");

        assertThat(shop.build().text()).contains("No output was seen");
        assertThat(builds()).isTrue();
    }

    @Test
    void onlyDeclaredInputsCount() {
        settings(", 'outputs': 'dist', 'inputs': ['src/**/*.{js,ts}'], 'ignore': '**/*.test.js'");
        builds();
        shop.write("web/src/notes.md", "text");
        shop.write("web/src/a.test.js", "test");
        assertThat(builds()).isFalse();

        shop.write("web/src/a.js", "changed");

        assertThat(builds()).isTrue();
    }

    @Test
    void theOutputOfAnEarlierLaneIsAnInput() {
        shop.write("theme/colour", "red");
        settings(", 'after': 'theme'}, {'side': 'fe', 'folder': 'theme', 'command': 'mkdir -p dist; cp colour dist'");
        builds();
        assertThat(builds()).isFalse();

        shop.write("theme/colour", "blue");

        assertThat(builds()).isTrue();
    }

    @Test
    @Tag("matrix")
    void theInstallRunsAgainOnlyForOtherDependenciesOrMissingOnes() throws IOException {
        Files.delete(shop.path("catbell.json"));
        shop.json("money/package.json", "{'name': 'money', 'version': '1.0.0'}");
        shop.write("money/index.js", "module.exports = 'EUR';");
        shop.javaScript("web/build.js", "emit('dist/currency', require('money'));");
        shop.json("web/package.json", """
                {'dependencies': {'money': 'file:../money'},
                 'scripts': {'build': 'node build.js', 'postinstall': 'echo $npm_command >> $EVENTS'}}
                """);
        shop.build().assertSucceeded();

        shop.write("money/index.js", "module.exports = 'CHF';");
        shop.build().assertSucceeded();
        assertThat(shop.path("web/dist/currency")).hasContent("CHF");
        assertThat(shop.events()).containsExactly("install");

        Files.writeString(shop.path("web/package-lock.json"), "\n", StandardOpenOption.APPEND);
        shop.build().assertSucceeded();
        Files.delete(shop.path("web/node_modules/money"));
        shop.write("web/src/a.js", "changed");
        shop.build().assertSucceeded();

        assertThat(shop.events()).containsExactly("install", "ci", "ci");
    }

    private boolean builds() {
        int before = shop.events().size();
        shop.build().assertSucceeded();
        return shop.events().size() > before;
    }

    private void buildScript(String shell) {
        shop.write("web/build.sh", "echo built >> \"$EVENTS\"\n" + shell);
    }

    private void settings(String more) {
        shop.json("catbell.json", "{'lanes': [{" + LANE + more + "}]}");
    }

    private static void rewriteUnnoticed(Path file, String text) throws IOException {
        FileTime date = Files.getLastModifiedTime(file);
        Files.setLastModifiedTime(Files.writeString(file, text), date);
    }

    private static void rewriteState(TestProject shop, UnaryOperator<String> edit) throws IOException {
        for (Path file : Folders.list(shop.home().resolve("builds"))) {
            Files.writeString(file, edit.apply(Files.readString(file)));
        }
    }

    interface Change {
        void make(TestProject shop) throws IOException;
    }
}
