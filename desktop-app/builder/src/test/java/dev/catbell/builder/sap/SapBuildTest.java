package dev.catbell.builder.sap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catbell.builder.plan.BuildPlan;
import dev.catbell.builder.plan.BuildRequest;
import dev.catbell.builder.plan.Lane;
import dev.catbell.builder.plan.Side;
import dev.catbell.builder.process.BuildHost;
import dev.catbell.builder.run.LaneState;
import dev.catbell.builder.testing.FinishedBuild;
import dev.catbell.builder.testing.PlatformStandIn;
import dev.catbell.builder.testing.ProjectTestBase;
import dev.catbell.common.process.SystemFamily;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SapBuildTest extends ProjectTestBase {
    private static final String BUILD_STARTED = "build started with -XX:TieredStopAtLevel=1";

    private PlatformStandIn sap;

    @BeforeEach
    void createTree() {
        sap = new PlatformStandIn(shop);
    }

    @Test
    void manyMissingExtensionsAreOneLineUnlessAllAreAskedFor() {
        shop.write(
                "config/localextensions.xml",
                IntStream.range(0, 200)
                        .mapToObj(number -> "<extension name='module" + number + "'/>")
                        .collect(Collectors.joining("", "<hybrisconfig><extensions>", "</extensions></hybrisconfig>")));

        assertThat(shop.plan().describe(false))
                .filteredOn(line -> line.contains("not found"))
                .singleElement()
                .asString()
                .startsWith("200 extensions were not found: module0, module1, module2 and 197 more.");
        assertThat(shop.plan().describe(true))
                .filteredOn(line -> line.endsWith("was not found."))
                .hasSize(200);
    }

    @Test
    @Tag("end-to-end")
    void cleanComesFirstThenAllSidesAtOnceAndTheServerLast() {
        for (String name : List.of("b2c", "b2b")) {
            sap.storefront(name, """
                    event('NAME started');
                    after('compiled', () => setTimeout(() => { emit('webroot/_ui/app.js', ''); event('NAME built'); }, 400));
                    """.replace("NAME", name));
        }

        FinishedBuild built = build("clean", "all", "-Dawait=b2b started").assertSucceeded();

        assertThat(shop.events())
                .startsWith("clean")
                .contains(BUILD_STARTED, "b2c built", "b2b built")
                .endsWith("server", "all of clean,all");
        assertThat(built.text()).doesNotContain("##catbell");
        assertThat(built.result().lanes().get(1).steps().get(0).start()).isGreaterThan(Duration.ofMillis(300));

        shop.write("bin/custom/b2c/web/webroot/_ui/addons/copied.js", "by the back end");
        shop.write("bin/custom/b2c/web/webroot/WEB-INF/classes/messages.properties", "by the back end");
        shop.write("bin/custom/b2c/web/src/Controller.java", "edited");

        assertThat(build().assertSucceeded().state("b2c")).isEqualTo(LaneState.UP_TO_DATE);
        assertThat(shop.events()).endsWith(BUILD_STARTED, "compiled", "server", "all of all");
    }

    @Test
    @Tag("matrix")
    void aFailedFrontEndKeepsTheServerAndThePackageAsTheyWere() {
        sap.storefront("b2c", "after('compiled', () => setTimeout(() => process.exit(3), 400));");

        assertThat(build("build", "production", "server").failure().exitCode()).hasValue(3);
        assertThat(shop.events()).containsExactly(BUILD_STARTED, "compiled");
    }

    @Test
    @Tag("matrix")
    void aFrontEndThatRunsAfterTheBackEndStillComesBeforeTheServer() {
        sap.storefront("b2c", "event('front end');");
        shop.json(
                "catbell.json", "{'lanes': [{'folder': 'bin/custom/b2c/web', 'install': false, 'after': 'backend'}]}");

        build().assertSucceeded();

        assertThat(shop.events()).containsSubsequence("compiled", "front end", "server");
    }

    @Test
    @Tag("end-to-end")
    void npmancillarysNodeIsRepairedAndUsed() {
        sap.unzippedNode();
        sap.storefront("b2c", "event(process.env.NODE_ORIGIN + ' ' + process.env.NPM_ORIGIN);");
        shop.plan();
        assertThat(Files.isExecutable(shop.path(PlatformStandIn.NODE_HOME + "/bin/node")))
                .isFalse();

        shop.build(shop.request().only(Side.FRONT_END)).assertSucceeded();

        assertThat(shop.events()).containsExactly("npmancillary npmancillary");
        assertThat(shop.path(PlatformStandIn.NODE_HOME + "/bin/npm")).isSymbolicLink();
    }

    @Test
    void npmancillarysOwnSettingPicksAmongItsNodes() {
        String extension = "bin/modules/npm-ancillary/npmancillary/";
        Path chosen = shop.write(extension + "resources/npm/node/node-v16-linux-x64/bin/node", "");
        shop.write(extension + "resources/npm/node/node-v18-linux-x64/bin/node", "");
        shop.write(
                extension + "resources/ant/linux.properties",
                "version=16\nloc.NODE_HOME=${ext.npmancillary.path}/resources/npm/node/node-v${version}-linux-x64 \n");

        assertThat(AncillaryNode.find(shop.path(extension), new BuildHost(SystemFamily.LINUX, Map.of())))
                .map(AncillaryNode::programs)
                .contains(chosen.getParent());
    }

    @Test
    @Tag("matrix")
    void theAddonsStylesReachTheFrontEndWithoutTheBackEnd() {
        String less = "/acceleratoraddon/web/webroot/WEB-INF/_ui-src/responsive/less/";
        for (String addon : List.of("captcha", "notinstalled")) {
            sap.extension("bin/modules/addons/" + addon);
            shop.write("bin/modules/addons/" + addon + less + addon + ".less", "." + addon + " {}");
        }
        shop.write("bin/custom/b2c/web/webroot/WEB-INF/_ui-src/themes/style.less", "@import \"../lib/addons.less\";");
        sap.storefront("b2c", """
                const lib = 'webroot/WEB-INF/_ui-src/lib/';
                const imports = fs.readFileSync(lib + 'addons.less', 'utf8').matchAll(/@import "(.*)";/g);
                emit('dist/style.css', [...imports].map(found => fs.readFileSync(lib + found[1])).join(''));
                """, "core", "captcha");
        BuildRequest frontEnd = shop.request().only(Side.FRONT_END);

        shop.build(frontEnd).assertSucceeded();
        assertThat(shop.path("bin/custom/b2c/web/dist/style.css")).hasContent(".captcha {}");
        assertThat(shop.build(frontEnd).state("b2c")).isEqualTo(LaneState.UP_TO_DATE);

        shop.write("bin/modules/addons/captcha" + less + "captcha.less", ".captcha { top: 0 }");
        shop.build(frontEnd).assertSucceeded();
        assertThat(shop.path("bin/custom/b2c/web/dist/style.css")).hasContent(".captcha { top: 0 }");
    }

    @Test
    @Tag("matrix")
    void anImportListThatWasWrittenByHandIsLeftAlone() {
        sap.storefront("b2c", "");
        Path list = shop.write("bin/custom/b2c/web/less/addons.less", "@import \"slider.less\";");

        shop.build(shop.request().only(Side.FRONT_END)).assertSucceeded();

        assertThat(list).hasContent("@import \"slider.less\";");
    }

    @ParameterizedTest
    @ValueSource(strings = {".", "bin/platform", "bin/custom/group/named"})
    void onlyEnabledCustomExtensionsAreLanes(String startedIn) {
        for (String folder : List.of(
                "bin/custom/group/named",
                "bin/custom/required",
                "bin/custom/off",
                "bin/modules/saps",
                "../bydir",
                "extra/auto")) {
            sap.extension(folder, "required");
            shop.frontEnd(folder + "/web", "");
        }
        shop.write("config/localextensions.xml", """

                <?xml version="1.0" encoding="UTF-8"?>
                <hybrisconfig><extensions>
                  <path dir="${HYBRIS_BIN_DIR}"/>
                  <path dir="${platformhome}\\..\\..\\extra" autoload="TRUE" depth="1"/>
                  <extension name=" named "/> <extension name="saps"/> <extension name="lost"/>
                  <extension dir="${HYBRIS_BIN_DIR}/../../bydir"/>
                  <!-- <extension name="off"/> -->
                </extensions></hybrisconfig>
                """.getBytes(StandardCharsets.UTF_16));

        BuildPlan plan = shop.builder().plan(BuildRequest.of(shop.path(startedIn)));

        assertThat(plan.root()).isEqualTo(shop.root());
        assertThat(plan.lanes())
                .extracting(Lane::name)
                .containsExactly("backend", "auto", "named", "bydir", "required");
        assertThat(plan.notes())
                .satisfiesExactly(
                        note -> assertThat(note).isEqualTo("The extension lost was not found."),
                        note -> assertThat(note)
                                .startsWith(
                                        "bin/custom/off/web is not built, because localextensions.xml does not enable off."));
    }

    @Test
    void aBrokenExtensionListNamesItsLine() {
        shop.write("config/localextensions.xml", "<hybrisconfig>\n<extensions>\n</hybrisconfig>");

        assertThatThrownBy(shop::plan).hasMessageContaining("localextensions.xml is not valid XML at line 3");
    }

    private FinishedBuild build(String... targets) {
        return shop.build(shop.request().withTargets(List.of(targets)));
    }
}
