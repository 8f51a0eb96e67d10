package dev.catbell.macros;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.catbell.builder.plan.Side;
import dev.catbell.builder.run.LaneState;
import dev.catbell.builder.testing.ProjectTestBase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The runner and the macros on a copy of the demo shop. */
class DemoShopBuildTest extends ProjectTestBase {
    private static final Path DEMO_SHOP = Path.of("../demo-shop");

    @BeforeEach
    void copyTheShop() throws IOException {
        assumeTrue(Files.isDirectory(DEMO_SHOP.resolve("target/lib")), "The demo shop is not packaged: run mvn verify");
        for (String part : List.of("build.xml", "pom.xml", "src/main", "web", "target/lib")) {
            try (Stream<Path> files = Files.walk(DEMO_SHOP.resolve(part))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    if (!file.startsWith(DEMO_SHOP.resolve("web/dist"))) {
                        shop.write(DEMO_SHOP.relativize(file).toString(), Files.readAllBytes(file));
                    }
                }
            }
        }
    }

    @Test
    @Tag("end-to-end")
    void theRunnerBuildsItWithoutSettingsAndThenOnlyWhatChanged() throws IOException {
        shop.build(shop.request().withTargets(List.of("clean", "all"))).assertSucceeded();

        assertBothSidesAreBuilt();
        assertThat(shop.build().assertSucceeded().state("web")).isEqualTo(LaneState.UP_TO_DATE);

        Files.writeString(shop.path("web/src/index.html"), "<!-- sale -->", StandardOpenOption.APPEND);
        shop.build(shop.request().only(Side.FRONT_END)).assertSucceeded();

        assertThat(shop.path("web/dist/index.html")).content().endsWith("<!-- sale -->");
    }

    @Test
    @Tag("matrix")
    void theMacrosBuildItWithPlainAnt() throws Exception {
        Macros.copyTo(shop, ".");
        shop.write("ci.xml", """
                <project>
                  <import file="build.xml"/>
                  <import file="catbell-macros.xml"/>
                  <target name="clean" depends="demo-shop.clean"><catbell-fe-start dir="web" output="dist"/></target>
                  <target name="all" depends="demo-shop.all"><catbell-fe-wait/></target>
                </project>
                """);

        Process ant = shop.launch(
                shop.root(), List.of(shop.path("../ant/bin/ant").toString(), "-f", "ci.xml", "clean", "all"));

        assertThat(ant.waitFor()).as(shop::log).isZero();
        assertBothSidesAreBuilt();
    }

    private void assertBothSidesAreBuilt() {
        assertThat(shop.path("target/ant/classes")).isDirectoryRecursivelyContaining("glob:**.class");
        assertThat(shop.path("target/ant/shop.jar")).isNotEmptyFile();
        assertThat(shop.path("web/dist/index.html")).isNotEmptyFile();
    }
}
