package dev.catbell.macros;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.catbell.builder.plan.Side;
import dev.catbell.builder.process.BuildHost;
import dev.catbell.builder.testing.FinishedBuild;
import dev.catbell.builder.testing.PlatformStandIn;
import dev.catbell.builder.testing.ProjectTestBase;
import dev.catbell.builder.testing.TestProject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AntMacrosTest extends ProjectTestBase {
    private static final String QUICK = "event('NAME built');";

    private PlatformStandIn sap;

    @BeforeEach
    void createTree() {
        sap = new PlatformStandIn(shop);
    }

    @Test
    @Tag("end-to-end")
    void cleanAllBuildsTwoStorefrontsBesideTheBackEndAndBeforeTheServer() throws Exception {
        String code = "event('NAME started'); after('compiled', () => setTimeout(() => event('NAME built'), 400));";
        storefront("b2c", "after('b2b started', () => {" + code + "});", "dist");
        storefront("b2b", code, "");
        Path stale = shop.write("bin/custom/b2c/web/dist/stale.js", "");

        ant(0, "clean", "all", "-Dawait=b2c started");

        assertThat(shop.events())
                .startsWith("clean")
                .contains("b2c built", "b2b built")
                .endsWith("server", "all of clean,all");
        assertThat(stale).doesNotExist();
        assertThat(shop.log()).containsPattern("\\[fe] Node v\\d+").contains("npm install in");
    }

    @ParameterizedTest
    @ValueSource(strings = {"fe", "build_fe"})
    @Tag("matrix")
    void theFrontEndTargetsBuildEveryStorefrontAndNoBackEnd(String target) throws Exception {
        storefront("b2c", QUICK, "");
        storefront("b2b", QUICK, "");
        shop.json("bin/custom/b2b/web/package-lock.json", "{'lockfileVersion': 3, 'packages': {}}");

        ant(0, target);

        assertThat(shop.events()).containsExactlyInAnyOrder("b2c built", "b2b built");
        assertThat(shop.log()).contains("npm ci in " + shop.path("bin/custom/b2b/web"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"be", "build_be", "all", "safe_feed", "clean build", "all clean"})
    @Tag("matrix")
    void otherTargetsLeaveTheFrontEndOutAndSayWhy(String targets) throws Exception {
        storefront("b2c", QUICK, "");

        ant(0, targets.split(" "));

        assertThat(shop.events()).contains("compiled").doesNotContain("b2c built");
        assertThat(frontEndLines()).singleElement().asString().contains("left out", "neither clean before all");
    }

    @ParameterizedTest
    @CsvSource({
        "clean all production, server",
        "clean customize all, server",
        "all production, server",
        "production, production",
        "clean production, production",
        "clean production all, production",
        "all -Dfe.build.enabled=TRUE, server"
    })
    @Tag("matrix")
    void theFrontEndIsBuiltOnceAndInTime(String arguments, String needsIt) throws Exception {
        storefront("b2c", "setTimeout(() => event('NAME built'), 400);", "");

        ant(0, arguments.split(" "));

        assertThat(shop.events()).containsOnlyOnce("b2c built").containsSubsequence("b2c built", needsIt);
        assertThat(shop.log()).doesNotContain("left out");
    }

    @Test
    @Tag("end-to-end")
    void aPropertySwitchesTheFrontEndOffOrOn() throws Exception {
        storefront("b2c", QUICK, "");
        storefront("b2b", QUICK, "");

        ant(0, "clean", "all", "-Dfe.build.enabled=false");
        assertThat(shop.events()).contains("server").doesNotContain("b2c built", "b2b built");
        assertThat(frontEndLines()).singleElement().asString().endsWith("because fe.build.enabled is false.");

        ant(0, "build", "-Dfe.build.enabled=true");
        assertThat(shop.events()).containsOnlyOnce("b2c built", "b2b built");
    }

    @Test
    @Tag("end-to-end")
    void aPlainProjectIsToldOfALeftOutFrontEndAndGetsItForProduction() throws Exception {
        Macros.copyTo(shop, ".");
        shop.frontEnd("web", "emit('dist/app.js', 'ok');");
        shop.write("build.xml", """
                <project default="all">
                  <import file="catbell-macros.xml"/>
                  <target name="clean"><catbell-fe-start dir="web" output="dist"/></target>
                  <target name="all"><catbell-fe-wait/></target>
                  <target name="production"><copy file="web/dist/app.js" todir="package"/></target>
                </project>
                """);
        String ant = shop.path("../ant/bin/ant").toString();

        assertThat(shop.launch(shop.root(), List.of(ant, "all")).waitFor()).isZero();
        assertThat(frontEndLines()).singleElement().asString().contains("left out", "(all)");
        assertThat(shop.path("web/dist")).doesNotExist();

        assertThat(shop.launch(shop.root(), List.of(ant, "clean", "production")).waitFor())
                .as(shop::log)
                .isZero();
        assertThat(shop.path("package/app.js")).hasContent("ok");
    }

    @Test
    @Tag("end-to-end")
    void aFailedBuildFailsAntAtOnceWithItsExitCodeAndEndsTheOtherStorefront() throws Exception {
        storefront("b2c", "after('pid ', () => process.exit(7));", "");
        storefront("b2b", "process.on('SIGTERM', () => {}); event('pid ' + process.pid); forever();", "");

        ant(1, "clean", "all");

        assertThat(shop.log()).contains(shop.path("bin/custom/b2c/web") + " failed with exit code 7.");
        assertThat(shop.events()).doesNotContain("server");
        await().atMost(TestProject.PATIENCE).until(() -> shop.survivors().isEmpty());
    }

    @Test
    @Tag("matrix")
    void theBuildEndsWhenAntGoesWithoutSignallingIt() throws Exception {
        storefront("b2c", "event('pid ' + process.pid); forever();", "");
        Process ant = sap.ant("fe");
        shop.awaitEvent("pid ");

        ant.destroyForcibly();

        await().atMost(TestProject.PATIENCE).until(() -> shop.survivors().isEmpty());
    }

    @Test
    @Tag("matrix")
    void aNodeThatStartsAfterAntHasGoneClearsAndBuildsNothing() throws Exception {
        storefront("b2c", QUICK, "dist");
        Path earlier = shop.write("bin/custom/b2c/web/dist/app.js", "");
        shop.script("slow/bin/node", """
                echo "pid $$" >> "$EVENTS"
                until [ -e "$EVENTS.go" ]; do sleep 0.05; done
                exec '%s' "$@"
                """.formatted(
                        BuildHost.current(shop.environment()).find("node").orElseThrow()));
        Process ant = sap.ant("fe", "-Dfe.node.home=" + shop.path("slow"));
        shop.awaitEvent("pid ");

        ant.destroyForcibly().waitFor();
        shop.write("../events.go", "");

        await().atMost(TestProject.PATIENCE).until(() -> shop.survivors().isEmpty());
        assertThat(earlier).exists();
        assertThat(shop.events()).doesNotContain("b2c built");
    }

    @Test
    @Tag("matrix")
    void aFailedInstallFailsAntWithItsExitCode() throws Exception {
        storefront("b2c", QUICK, "");
        shop.json("bin/custom/b2c/web/package.json", "{'scripts': {'preinstall': 'exit 9', 'build': 'node build.js'}}");

        ant(1, "fe");

        assertThat(shop.log()).contains("failed with exit code 9.");
        assertThat(shop.events()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "fe.build.async.wait.min=0, not built within 0 min",
        "fe.build.async.wait.min=soon, a whole number of minutes",
        "fe.build.enabled=perhaps, Write true",
        "fe.node.home=nowhere, needs Node"
    })
    @Tag("matrix")
    void settingsThatCannotBeMetFailAnt(String setting, String message) throws Exception {
        storefront("b2c", "forever();", "");

        ant(1, "fe", "-D" + setting);

        assertThat(shop.log()).contains(message);
    }

    @ParameterizedTest
    @CsvSource({"., holds sources", "src, holds sources", "styles, holds sources", "link, outside the project"})
    @Tag("matrix")
    void anOutputThatIsNotSafeToClearIsRefused(String output, String reason) throws Exception {
        storefront("b2c", QUICK, output);
        List<Path> precious = Stream.of(
                        "bin/custom/b2c/web/src/a.js", "bin/custom/b2c/web/styles/a.less", "../neighbour/a.txt")
                .map(file -> shop.write(file, ""))
                .toList();
        Files.createSymbolicLink(shop.path("bin/custom/b2c/web/link"), shop.path("../neighbour"));

        ant(1, "fe");

        assertThat(shop.log()).contains(reason);
        assertThat(precious).allMatch(Files::exists);
    }

    @Test
    @Tag("matrix")
    void npmancillarysNodeIsRepairedAndUsed() throws Exception {
        sap.unzippedNode();
        storefront("b2c", "event(process.env.NODE_ORIGIN + ' ' + process.env.NPM_ORIGIN);", "");

        ant(0, "fe");

        assertThat(shop.events()).containsExactly("npmancillary npmancillary");
    }

    @Test
    @Tag("matrix")
    void aFrontEndOutsideTheExtensionsKeepsTheNodeOnThePath() throws Exception {
        sap.unzippedNode();
        storefront("b2c", "event('b2c ' + process.env.NODE_ORIGIN);", "");
        shop.frontEnd("spa", "event('spa ' + process.env.NODE_ORIGIN);");
        shop.write("config/buildcallbacks.xml", """
                <project name="config">
                  <target name="spa_fe" extensionOf="build_fe"><catbell-fe-start dir="../../spa"/></target>
                </project>
                """);

        ant(0, "fe");

        assertThat(shop.events()).containsExactlyInAnyOrder("b2c npmancillary", "spa undefined");
    }

    @Test
    @Tag("matrix")
    void underTheRunnerEachFrontEndIsBuiltOnceWhoeverBuildsIt() {
        storefront("b2c", QUICK, "");
        storefront("b2b", QUICK, "");
        shop.json("catbell.json", "{'targets': ['clean', 'all'], 'lanes': [{'folder': 'bin/custom/b2c/web'}]}");

        FinishedBuild built = shop.build().assertSucceeded();
        assertThat(shop.events()).containsOnlyOnce("b2c built", "b2b built");
        assertThat(built.text()).contains("Leaving " + shop.path("bin/custom/b2c/web") + " to Catbell's runner");

        shop.build(shop.request().only(Side.BACK_END)).assertSucceeded();
        assertThat(shop.events()).containsOnlyOnce("b2c built", "b2b built");
    }

    /** A storefront with its own copy of the macros, wired as the manual says. */
    private void storefront(String name, String code, String output) {
        sap.storefront(name, code.replace("NAME", name));
        Macros.copyTo(shop, "bin/custom/" + name + "/resources/ant");
        shop.write("bin/custom/" + name + "/buildcallbacks.xml", """
                <project name="NAME_buildcallbacks">
                  <import file="${ext.NAME.path}/resources/ant/catbell-macros.xml"/>
                  <macrodef name="NAME_after_clean">
                    <sequential><catbell-fe-start dir="${ext.NAME.path}/web" output="OUTPUT"/></sequential>
                  </macrodef>
                  <macrodef name="NAME_after_build_all_extensions">
                    <sequential><catbell-fe-wait/></sequential>
                  </macrodef>
                  <macrodef name="NAME_before_production">
                    <sequential><catbell-fe-start dir="${ext.NAME.path}/web" output="OUTPUT"/><catbell-fe-wait/></sequential>
                  </macrodef>
                  <target name="NAME_fe" extensionOf="build_fe">
                    <catbell-fe-start dir="${ext.NAME.path}/web" output="OUTPUT"/>
                  </target>
                </project>
                """.replace("NAME", name)
                .replace("OUTPUT", output));
    }

    private List<String> frontEndLines() {
        return shop.log().lines().filter(line -> line.contains("[fe]")).toList();
    }

    private void ant(int exitCode, String... arguments) throws IOException, InterruptedException {
        Process ant = sap.ant(arguments);
        try {
            assertThat(ant.waitFor(TestProject.PATIENCE.toSeconds(), TimeUnit.SECONDS))
                    .as(shop::log)
                    .isTrue();
            assertThat(ant.exitValue()).as(shop::log).isEqualTo(exitCode);
        } finally {
            ant.destroy();
        }
    }
}
