package dev.catbell.builder.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.builder.Builder;
import dev.catbell.builder.plan.BuildRequest;
import dev.catbell.builder.plan.Lane;
import dev.catbell.builder.plan.Side;
import dev.catbell.builder.recipe.Glob;
import dev.catbell.builder.recipe.TrackedFiles;
import dev.catbell.builder.state.InstallState;
import dev.catbell.builder.state.UpToDateCheck;
import dev.catbell.common.files.CatbellHome;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Opens the build state that the release wrote, and a {@code catbell.json} with every key that it read. */
class ReleasedBuildFilesTest {
    private static final Path RELEASED = Path.of("src/test/resources/released");
    private static final Path STATE = RELEASED.resolve("builds");

    @TempDir
    Path folder;

    @Test
    void everyKeyOfCatbellJsonKeepsItsMeaning() throws IOException {
        Path root = folder.toRealPath();
        Files.copy(RELEASED.resolve("catbell.json"), root.resolve("catbell.json"));
        write(root.resolve("build.xml"), "<project/>");
        write(root.resolve("docs/pom.xml"), "<project/>");
        write(root.resolve("web/package.json"), "{\"scripts\": {\"bundle\": \"webpack\"}}");
        write(root.resolve("web/src/shop.js"), "");
        write(root.resolve("admin/build.js"), "");

        List<Lane> lanes = plan(root);

        assertThat(lanes).map(Lane::name).containsExactly("shop", "admin", "war", "docs");
        assertThat(lanes).map(Lane::side).containsExactly(Side.FRONT_END, Side.FRONT_END, Side.BACK_END, Side.BACK_END);
        assertThat(lanes)
                .map(lane -> String.join("; ", lane.steps()))
                .containsExactly(
                        "npm run bundle",
                        "clear out; node fetch.js; node build.js",
                        "ant clean; wait for shop, admin; ant war",
                        "mvn site");
        Lane shop = lanes.get(0);
        assertThat(shop.timeLimit()).contains(Duration.ofSeconds(90));
        assertThat(lanes.get(1).timeLimit()).contains(Duration.ofMinutes(7));
        assertThat(shop.recipe().variables()).containsEntry("NODE_ENV", "production");
        TrackedFiles tracked = shop.recipe().tracking().orElseThrow();
        assertMatches(tracked.inputs().included(), root.resolve("web/src/shop.js"));
        assertMatches(tracked.inputs().included(), root.resolve("web/vite.config.js"));
        assertMatches(tracked.inputs().excluded(), root.resolve("web/src/notes/todo.txt"));
        assertMatches(tracked.outputs().included(), root.resolve("web/dist/shop.js"));
    }

    /** The state's names and fingerprints depend on the project's path, so the project is laid out in a zip file. */
    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "The state was written on Linux")
    void aProjectThatTheReleaseBuiltIsUpToDateAndKeepsItsTimings() throws IOException {
        try (FileSystem disk = FileSystems.newFileSystem(folder.resolve("disk.zip"), Map.of("create", "true"))) {
            Path root = disk.getPath("/tmp/shop");
            write(root.resolve("catbell.json"), Files.readString(RELEASED.resolve("built-project/catbell.json")));
            write(root.resolve("web/src/shop.js"), "shop\n");
            write(root.resolve("web/bundle/shop.js"), "shop\n");
            Files.createDirectories(root.resolve("web/node_modules/left-pad"));
            Lane web = plan(root).get(0);
            String install = "[mkdir, -p, node_modules/left-pad]";
            UpToDateCheck check = new UpToDateCheck(
                    STATE,
                    web,
                    web.recipe().tracking().orElseThrow(),
                    List.of("", "[cp, -R, src, bundle]", install, "{}", ""));
            TimingHistory timings = new TimingHistory(STATE, web);

            assertThat(check.whyStale()).isEmpty();
            assertThat(new InstallState(STATE, web.recipe().install().orElseThrow(), List.of(install, "", ""))
                            .isCurrent())
                    .isTrue();
            assertThat(timings.usualStart()).hasMillis(34);
            assertThat(timings.usualWork(false)).contains(Duration.ofMillis(55));
            assertThat(timings.usualWork(true)).contains(Duration.ofMillis(55 + 60));

            write(root.resolve("web/bundle/shop.js"), "edited\n");
            assertThat(check.whyStale())
                    .hasValueSatisfying(reason -> assertThat(reason).contains("output"));
        }
    }

    private List<Lane> plan(Path root) {
        return new Builder(new CatbellHome(folder.resolve("home")), System.getenv())
                .plan(BuildRequest.of(root))
                .lanes();
    }

    private static void assertMatches(List<Glob> globs, Path file) {
        assertThat(globs).as("%s", file).anyMatch(glob -> glob.matches(file));
    }

    private static void write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        Files.writeString(file, text);
    }
}
