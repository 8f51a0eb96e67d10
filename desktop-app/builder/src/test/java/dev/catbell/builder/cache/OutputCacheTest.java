package dev.catbell.builder.cache;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.builder.run.LaneState;
import dev.catbell.builder.testing.ProjectTestBase;
import dev.catbell.builder.testing.RunnerMain;
import dev.catbell.common.files.Folders;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OutputCacheTest extends ProjectTestBase {
    private static final String DECLARED = ", 'outputs': 'dist'";

    /** Like a bundler, names its files after their content, and removes those of the last build. */
    private static final String BUNDLER = """
            branch=$(cat src/branch)
            rm -rf dist/chunks-* dist/main-*
            mkdir -p dist/chunks-$branch/node_modules dist/empty
            echo $branch > dist/index.html
            echo $branch > dist/main-$branch.sh; chmod +x dist/main-$branch.sh
            echo $branch > "dist/chunks-$branch/node_modules/a b=c.js"
            """;

    @BeforeEach
    void createFrontEnd() {
        buildScript(BUNDLER);
        settings("");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", DECLARED, DECLARED + ", 'clear': false", DECLARED + ", 'ignore': '**/*.js'"})
    void anEarlierBranchAndACleanAreRestoredExactly(String lane) throws Exception {
        settings(lane);
        buildBranch("a");
        String builtOnA = outputs();
        buildBranch("b");

        assertThat(buildBranch("a")).isEqualTo(LaneState.RESTORED);
        assertThat(outputs()).isEqualTo(builtOnA);
        assertThat(buildBranch("a")).isEqualTo(LaneState.UP_TO_DATE);

        shop.shell("rm -r web/dist");
        assertThat(shop.build().result().summary()).contains("(web restored)");
        assertThat(outputs()).isEqualTo(builtOnA);
        assertThat(shop.events()).hasSize(2);
    }

    @Test
    void anotherSettingOrForceBuildsDespiteTheCache() throws Exception {
        buildBranch("a");
        shop.shell("rm -r web/dist");
        shop.environment().put("NODE_ENV", "production");
        assertThat(buildBranch("a")).isEqualTo(LaneState.SUCCEEDED);

        assertThat(shop.build(shop.request().withForce(true)).state("web")).isEqualTo(LaneState.SUCCEEDED);
    }

    @Test
    void filesAndFoldersComeBackWithTheirModes() throws Exception {
        buildScript(BUNDLER + "chmod 600 dist/index.html; chmod 700 dist/main-* dist/chunks-*");
        buildBranch("a");
        String modes = "cd web && find dist -exec ls -ld {} + | awk '{print $1, $NF}' | sort";
        String built = shop.shell(modes);
        shop.shell("rm -r web/dist");

        assertThat(buildBranch("a")).isEqualTo(LaneState.RESTORED);
        assertThat(shop.shell(modes)).isEqualTo(built).contains("-rw-------", "drwx------");
    }

    @Test
    void aFrameworksFolderIsAnOutputAndItsCacheIsNot() throws Exception {
        buildScript(
                "mkdir -p .next/cache .angular; for file in .next/package.json .next/a.ts .next/cache/x .angular/x; do cat src/branch > $file; done");
        buildBranch("a");
        buildBranch("b");

        assertThat(buildBranch("a")).isEqualTo(LaneState.RESTORED);
        assertThat(shop.shell("cd web && cat .next/package.json .next/a.ts .next/cache/x .angular/x"))
                .isEqualTo("aabb");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", DECLARED})
    void aCompilersStateNeverOutlivesTheOutputsThatItDescribes(String lane) throws Exception {
        settings(lane);
        buildScript(
                "mkdir -p dist; cmp -s src/branch app.tsbuildinfo || cat src/branch > dist/app.js; cat src/branch > app.tsbuildinfo");
        buildBranch("a");
        buildBranch("b");
        assertThat(buildBranch("a")).isEqualTo(LaneState.RESTORED);

        for (String change : List.of("touch web/src/one", "touch web/src/two; rm -r web/dist")) {
            shop.shell(change);
            assertThat(buildBranch("b")).isEqualTo(LaneState.SUCCEEDED);
            assertThat(shop.path("web/dist/app.js")).hasContent("b");
        }
    }

    @Test
    void aFailedBuildIsNotStored() {
        buildScript(BUNDLER + "exit 1");
        shop.write("web/src/branch", "a");

        shop.build().failure();

        assertThat(entries()).isEmpty();
    }

    @Test
    void aFileOfTheUsersAmongTheOutputsIsNeverDeletedOrSetBack() throws IOException {
        Path mine = shop.write("web/build/webpack.config.js", "first");
        buildBranch("a");

        Files.writeString(mine, "edited");
        assertThat(buildBranch("a")).isEqualTo(LaneState.SUCCEEDED);
        assertThat(mine).hasContent("edited");

        buildBranch("b");
        Path added = shop.write("web/dist/notes.txt", "mine");
        assertThat(buildBranch("a")).isEqualTo(LaneState.SUCCEEDED);
        assertThat(added).hasContent("mine");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            git init -q && git add web/dist                             | it holds sources
            touch web/dist/theme.less                                   | it holds sources
            mv web/dist ../elsewhere && ln -s ../../elsewhere web/dist  | it is outside the project
            mkdir ../elsewhere && ln -s ../../../elsewhere web/dist/chunks-a | is a link
            """)
    void whatMayNotBeClearedIsNotRestoredEither(String change, String reason) throws Exception {
        buildBranch("a");
        buildBranch("b");
        shop.shell(change);
        shop.write("web/src/branch", "a");
        shop.write("../events.before", "exit 5");

        assertThat(shop.build().text()).contains("not restored", reason);
        assertThat(shop.path("web/dist/index.html")).hasContent("b");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cp dist/index.html ../../served.html | it is outside the project
            ln -s index.html dist/default.html | is a link
            """)
    void outputsThatCannotBeRestoredWholeAreNotStored(String more, String reason) {
        shop.json(
                "catbell.json",
                "{'lanes': [{'name': 'web', 'side': 'fe', 'folder': 'web', 'command': 'sh build.sh; " + more + "'}]}");
        shop.write("web/src/branch", "a");

        assertThat(shop.build().assertSucceeded().text()).contains("not cached", reason);
        assertThat(entries()).isEmpty();
    }

    @Test
    void lanesThatShareAFolderAreNotStored() {
        settings("}, {'name': 'other', 'side': 'fe', 'folder': 'web', 'command': 'true'");
        shop.write("web/src/branch", "a");

        assertThat(shop.build().assertSucceeded().text()).contains("another lane may have written");
        assertThat(entries()).isEmpty();
    }

    @Test
    void noDamageToAnEntryReachesTheOutputs() throws Exception {
        buildBranch("a");
        String good = outputs();
        Path entry = entries().get(0);
        byte[] intact = Files.readAllBytes(entry);
        Random random = new Random(13);
        List<LaneState> states = new ArrayList<>();

        for (int round = 0; round < 20; round++) {
            int position = random.nextInt(intact.length);
            byte[] damaged = round % 5 == 0 ? Arrays.copyOf(intact, position) : intact.clone();
            if (position < damaged.length) {
                damaged[position] ^= (byte) (1 + random.nextInt(255));
            }
            Files.write(entry, damaged);
            shop.shell("rm -r web/dist");
            states.add(buildBranch("a"));
            assertThat(outputs()).isEqualTo(good);
        }

        assertThat(states).contains(LaneState.SUCCEEDED);
    }

    @Test
    void anEntryWithOtherContentThanItsListSaysIsNotUsed() throws Exception {
        buildBranch("a");
        try (FileSystem zip = FileSystems.newFileSystem(entries().get(0))) {
            Files.writeString(zip.getPath("files/dist/index.html"), "x\n");
        }
        shop.shell("rm -r web/dist");

        assertThat(shop.build().text()).contains("damaged");
        assertThat(shop.path("web/dist/index.html")).hasContent("a");
    }

    @Test
    void theEntriesThatWereUsedLongestAgoMakeRoom() throws IOException {
        shop.environment().put("CATBELL_CACHE_SIZE", "250 KB");
        buildScript(BUNDLER + "head -c 100000 /dev/urandom > dist/image");
        buildBranch("a");
        buildBranch("b");
        assertThat(buildBranch("a")).isEqualTo(LaneState.RESTORED);

        buildBranch("c");

        assertThat(entries().stream().mapToLong(file -> file.toFile().length()).sum())
                .isLessThan(250 * 1024);
        assertThat(buildBranch("a")).isEqualTo(LaneState.RESTORED);
        assertThat(buildBranch("b")).isEqualTo(LaneState.SUCCEEDED);
    }

    @Test
    void outputsLargerThanTheCacheEvictNothing() {
        shop.environment().put("CATBELL_CACHE_SIZE", "50k");
        buildBranch("a");
        List<Path> before = entries();
        buildScript(BUNDLER + "head -c 100000 /dev/urandom > dist/image");

        assertThat(shop.build().assertSucceeded().text()).contains("larger than the whole cache");
        assertThat(entries()).hasSize(1).isEqualTo(before);
    }

    @Test
    void theCacheIsTwoGigabytesUnlessSetAndCanBeSwitchedOff() {
        assertThat(shop.plan().cacheBytes()).isEqualTo(2L << 30);
        settings(", 'cache': false");
        buildBranch("a");
        assertThat(entries()).isEmpty();

        shop.json("catbell.json", "{'cacheSize': '1.5 gb', 'lanes': [{'command': 'true'}]}");
        assertThat(shop.plan().cacheBytes()).isEqualTo(1536L << 20);
        shop.environment().put("CATBELL_CACHE_SIZE", "0");
        assertThat(shop.plan().cacheBytes()).isZero();
    }

    @Test
    void aCacheThatCannotBeWrittenDoesNotFailTheBuild() throws IOException {
        Files.createFile(Files.createDirectories(shop.home().root()).resolve("build-cache"));
        shop.write("web/src/branch", "a");

        assertThat(shop.build().assertSucceeded().text()).contains("not cached");
    }

    @Test
    @Tag("matrix")
    void aRunnerThatIsKilledWhileItStoresOrRestoresLeavesNothingThatPassesForWhole() throws Exception {
        shop.shell("head -c 40000000 /dev/urandom > ../noise");
        buildScript(BUNDLER + "split -b 20000 -a 3 ../../noise dist/part-");
        shop.write("web/src/branch", "a");

        killRunnerWhen(() -> !entries().isEmpty());
        assertThat(entries()).singleElement().asString().endsWith(".tmp");
        String good = outputs();
        shop.shell("rm -r web/dist");
        assertThat(buildBranch("a")).isEqualTo(LaneState.SUCCEEDED);
        assertThat(entries()).singleElement().asString().endsWith(".zip");

        shop.shell("rm -r web/dist");
        killRunnerWhen(() -> Files.exists(shop.path("web/dist/part-aaa")));
        assertThat(outputs()).isNotEqualTo(good);
        assertThat(buildBranch("a")).isEqualTo(LaneState.RESTORED);
        assertThat(outputs()).isEqualTo(good);
    }

    private void killRunnerWhen(Supplier<Boolean> moment) throws IOException, InterruptedException {
        Process runner = shop.launch(shop.root(), RunnerMain.command(shop));
        while (runner.isAlive() && !moment.get()) {
            Thread.onSpinWait();
        }
        runner.destroyForcibly().waitFor();
    }

    private LaneState buildBranch(String branch) {
        shop.write("web/src/branch", branch);
        return shop.build().assertSucceeded().state("web");
    }

    /** Every path in the outputs, with the content and the right to be run of each file. */
    private String outputs() throws IOException, InterruptedException {
        return shop.shell(
                "cd web/dist && { find .; find . -type f -perm -100; find . -type f -exec cksum {} +; } | sort");
    }

    private List<Path> entries() {
        return Folders.list(shop.home().resolve("build-cache"));
    }

    private void buildScript(String shell) {
        shop.write(
                "web/build.sh", "eval \"$(cat \"$EVENTS.before\" 2> /dev/null)\"; echo built >> \"$EVENTS\"\n" + shell);
    }

    private void settings(String more) {
        shop.json(
                "catbell.json",
                "{'lanes': [{'name': 'web', 'side': 'fe', 'folder': 'web', 'command': 'sh build.sh'" + more + "}]}");
    }
}
