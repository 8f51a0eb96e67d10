package dev.catbell.builder.backend;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.builder.run.BuildResult;
import dev.catbell.builder.run.BuildRun;
import dev.catbell.builder.testing.FinishedBuild;
import dev.catbell.builder.testing.GradleTool;
import dev.catbell.builder.testing.ProjectTestBase;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Builds with the real Gradle. */
@Tag("matrix")
class GradleBuildTest extends ProjectTestBase {
    private static final String JAVA = """
            plugins { id 'java' }
            repositories { mavenCentral() }
            dependencies { testImplementation 'junit:junit:4.13.2' }
            """;

    @BeforeEach
    void createWrapper() throws Exception {
        GradleTool.wrap(shop);
    }

    @AfterEach
    void endDaemons() {
        GradleTool.daemons(shop).forEach(ProcessHandle::destroy);
    }

    @ParameterizedTest
    @CsvSource({"web, ../src/main/resources/static", "., build/resources/main/static"})
    void theJarHoldsTheCurrentFrontEndAndOnlyThePackingWaits(String web, String output) throws IOException {
        shop.write("settings.gradle", "rootProject.name = 'shop'");
        shop.write("build.gradle", JAVA);
        PackedShop packed = new PackedShop(shop, ".", web);
        packed.frontEnd(output);

        packed.assertEachEditIsPacked("build/libs/shop.jar", "static");
    }

    @Test
    void anActionThatTheScriptAddsWaits() throws IOException {
        shop.write("settings.gradle", "rootProject.name = 'shop'");
        shop.write(
                "build.gradle", JAVA + "jar.doFirst { copy { from 'web/dist'; into 'build/resources/main/static' } }");
        PackedShop packed = new PackedShop(shop, ".", "web");
        packed.frontEnd("dist");
        packed.edit("one");

        shop.build().assertSucceeded();

        assertThat(packed.packed("build/libs/shop.jar", "static")).containsEntry("index.html", "one");
    }

    @Test
    void aLaneTakesOverFromTheNodePluginOfAnotherProjectOrLeavesItToIt() throws IOException {
        shop.write("settings.gradle", "include 'server', 'web'");
        shop.write(
                "server/build.gradle",
                JAVA + "processResources { dependsOn ':web:bundle'; from('../web/dist') { into 'static' } }");
        String node = """
                buildscript {
                    repositories { mavenCentral() }
                    dependencies { classpath 'com.github.node-gradle:gradle-node-plugin:7.1.0' }
                }
                apply plugin: 'com.github.node-gradle.node'
                tasks.register('bundle', NpmTask) { dependsOn npmInstall; args = ['run', 'bundle:dev']; %s }
                """;
        shop.write("web/build.gradle", node.formatted(""));
        PackedShop packed = new PackedShop(shop, "server", "web");
        packed.frontEnd("dist");

        packed.assertEachEditIsPacked("server/build/libs/server.jar", "static");

        shop.write("web/build.gradle", node.formatted("environment = [ALONE: '1']"));
        packed.edit("three");
        assertThat(shop.build().assertSucceeded().text()).contains("The lane backend builds this front end.");
        assertThat(shop.events()).containsOnlyOnce("front end three");
        assertThat(packed.packed("server/build/libs/server.jar", "static")).containsEntry("index.html", "three");
    }

    @Test
    void errorsOfAKotlinBuildLeadToTheirLineAndACancelLeavesTheDaemon() {
        shop.write("settings.gradle.kts", "");
        Path script = shop.write("build.gradle.kts", "plugins { java }\n\nnoSuchThing()\n");
        assertThat(problemsOf(shop.build())).contains(script + ":3");

        shop.write("build.gradle.kts", """
                plugins { java }
                tasks.register<Exec>("endless") { commandLine("sh", "-c", "echo pid $$ >> \\"\\$EVENTS\\"; exec sleep 300") }
                """);
        Path source = shop.write("src/main/java/Shop.java", "class Shop {\n  int price = \"\";\n}");
        assertThat(problemsOf(shop.build())).contains(source + ":2");

        GradleTool.daemons(shop).forEach(daemon -> {
            daemon.destroyForcibly();
            daemon.onExit().completeOnTimeout(daemon, 10, TimeUnit.SECONDS).join();
        });
        BuildRun run = shop.start(shop.request().withTargets(List.of("endless")));
        shop.awaitEvent("pid ");
        List<ProcessHandle> daemons = GradleTool.daemons(shop);
        run.cancel();

        assertThat(run.await().outcome()).isEqualTo(BuildResult.Outcome.CANCELLED);
        assertThat(shop.survivors()).isEmpty();
        shop.build(shop.request().withTargets(List.of("clean"))).assertSucceeded();
        assertThat(GradleTool.daemons(shop)).isNotEmpty().containsAll(daemons);
    }

    private static List<String> problemsOf(FinishedBuild built) {
        built.failure();
        return built.lines().stream()
                .flatMap(line -> line.problem().stream())
                .flatMap(problem -> problem.file().map(file -> file + ":" + problem.line()).stream())
                .toList();
    }
}
