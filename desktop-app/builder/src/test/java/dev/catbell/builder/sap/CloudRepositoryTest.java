package dev.catbell.builder.sap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catbell.builder.plan.BuildPlan;
import dev.catbell.builder.plan.BuildRequest;
import dev.catbell.builder.plan.Lane;
import dev.catbell.builder.plan.Side;
import dev.catbell.builder.recipe.NodeRequirement;
import dev.catbell.builder.run.BuildListener;
import dev.catbell.builder.run.LaneState;
import dev.catbell.builder.run.LaneStatus;
import dev.catbell.builder.testing.FinishedBuild;
import dev.catbell.builder.testing.PlatformStandIn;
import dev.catbell.builder.testing.ProjectTestBase;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A repository with {@code core-customize} and {@code js-storefront}. */
class CloudRepositoryTest extends ProjectTestBase {
    private static final String HYBRIS = "core-customize/hybris";

    private PlatformStandIn sap;

    @BeforeEach
    void createRepository() {
        sap = new PlatformStandIn(shop, HYBRIS);
        manifest(
                "{'nodeVersion': '99', 'applications': [{'name': 'spa', 'path': 'shop', 'csr': {'webroot': 'dist/'}}]}");
        shop.frontEnd("js-storefront/shop", "");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ".",
                "core-customize",
                HYBRIS,
                HYBRIS + "/bin/platform",
                HYBRIS + "/bin/custom/b2c/web",
                "js-storefront",
                "js-storefront/shop"
            })
    void everyFolderGivesTheSameLanesAndTheSameSettings(String startedIn) {
        sap.storefront("b2c", "");
        BuildRequest request = BuildRequest.of(shop.path(startedIn));

        BuildPlan discovered = shop.builder().plan(request);
        shop.json("catbell.json", "{'lanes': [{'name': 'listed', 'folder': 'js-storefront/shop'}], 'discover': true}");
        BuildPlan listed = shop.builder().plan(request);

        assertThat(discovered.root()).isEqualTo(shop.root());
        assertThat(discovered.lanes()).extracting(Lane::name).containsExactly("backend", "spa", "b2c");
        assertThat(discovered.notes()).isEmpty();
        assertThat(listed.lanes()).extracting(Lane::name).containsExactly("backend", "listed", "b2c");
    }

    @Test
    void settingsBesideThePlatformComeFirstAndStillLeaveTheApplications() {
        sap.storefront("b2c", "");
        shop.json(HYBRIS + "/catbell.json", "{'lanes': [{'name': 'themes', 'folder': 'bin/custom/b2c/web'}]}");
        shop.json("catbell.json", "{}");

        BuildPlan plan = shop.builder().plan(BuildRequest.of(shop.path("core-customize")));

        assertThat(plan.lanes()).extracting(Lane::name).containsExactly("backend", "themes", "spa");
        assertThat(plan.notes()).singleElement().asString().startsWith(shop.path("catbell.json") + " is not read");
    }

    @Test
    void aToolInTheRepositoryIsBuiltAloneFromItsOwnFolder() {
        shop.frontEnd("tools/mock", "");

        BuildPlan plan = shop.builder().plan(BuildRequest.of(shop.path("tools/mock")));

        assertThat(plan.lanes()).extracting(Lane::folder).containsExactly(shop.path("tools/mock"));
        assertThat(plan.notes()).singleElement().asString().endsWith("name " + shop.root() + ".");
    }

    @Test
    void withoutThePlatformTheApplicationsAreBuiltAndTheBackEndIsMissed() throws IOException {
        Files.delete(shop.path(HYBRIS + "/bin/platform/build.xml"));

        assertThat(shop.plan().lanes()).extracting(Lane::name).containsExactly("spa");
        assertThat(shop.plan().notes()).singleElement().asString().contains("the platform is missing");
    }

    @Test
    @Tag("end-to-end")
    void anApplicationStartsDuringCleanAndEndsAfterTheServerOnTheNodeOfThePath() {
        sap.unzippedNode();
        sap.storefront("b2c", "event('b2c on ' + process.env.NODE_ORIGIN);");
        shop.frontEnd("js-storefront/shop", """
                event('spa on ' + process.env.NODE_ORIGIN);
                after('server', () => event('spa built'));
                """);
        shop.write(HYBRIS + "/config/buildcallbacks.xml", """
                <project name="config">
                  <macrodef name="_before_clean">
                    <sequential>
                      <waitfor maxwait="60" maxwaitunit="second" checkevery="20">
                        <resourcecontains resource="${env.EVENTS}" substring="spa on"/>
                      </waitfor>
                    </sequential>
                  </macrodef>
                </project>
                """);

        FinishedBuild built =
                shop.build(shop.request().withTargets(List.of("clean", "all"))).assertSucceeded();

        assertThat(shop.events())
                .containsSubsequence("spa on undefined", "clean", "b2c on npmancillary", "server", "spa built");
        assertThat(built.text()).containsOnlyOnce("asks for Node 99, but the Node on the PATH is v");
    }

    @Test
    void anApplicationThatFailsLetsTheBackEndFinishAndItsServerLive() {
        shop.json("catbell.json", """
                {'lanes': [
                  {'side': 'be', 'command': 'until [ -e go ]; do sleep 0.02; done; sleep 300 & echo pid $! >> $EVENTS'},
                  {'folder': 'js-storefront/shop', 'install': false, 'command': 'exit 3'}]}
                """);
        try {
            FinishedBuild built = FinishedBuild.of(shop.builder().start(shop.plan(), new BuildListener() {
                @Override
                public void laneChanged(LaneStatus lane) {
                    if (lane.state() == LaneState.FAILED) {
                        shop.write("go", "");
                    }
                }
            }));

            assertThat(built.failure().exitCode()).hasValue(3);
            assertThat(built.state("backend")).isEqualTo(LaneState.SUCCEEDED);
            assertThat(shop.survivors()).hasSize(1);
        } finally {
            shop.survivors().forEach(pid -> ProcessHandle.of(pid).ifPresent(ProcessHandle::destroyForcibly));
        }
    }

    @Test
    void aBackEndThatFailsStopsTheApplication() {
        shop.json("catbell.json", """
                {'lanes': [
                  {'side': 'be', 'command': 'until grep -q pid $EVENTS; do sleep 0.02; done; exit 4'},
                  {'folder': 'js-storefront/shop', 'install': false, 'command': 'sleep 300 & echo pid $! >> $EVENTS; wait'}]}
                """);

        FinishedBuild built = shop.build();

        assertThat(built.failure().exitCode()).hasValue(4);
        assertThat(built.state("shop")).isEqualTo(LaneState.STOPPED);
        assertThat(shop.survivors()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'folder': 'js-storefront/shop', 'outputs': '../../" + HYBRIS + "/bin/custom/b2c/web/webroot/spa'}",
                "{'folder': 'js-storefront/shop'}, {'tool': 'ant', 'after': 'shop'}"
            })
    void anApplicationThatTheBackEndUsesIsAnOrdinaryFrontEnd(String lanes) {
        shop.json("catbell.json", "{'lanes': [" + lanes + "]}");

        assertThat(shop.plan().lanes()).hasSize(2).noneMatch(Lane::standalone);
    }

    @Test
    void npmancillarysNodeIsNotUsedWhileItsExtensionIsNotEnabled() {
        sap.extension("bin/modules/npm-ancillary/npmancillary");
        shop.script(HYBRIS + "/" + PlatformStandIn.NODE_HOME + "/bin/node", "exit 16");
        sap.storefront("b2c", "");
        shop.json(
                "catbell.json",
                "{'lanes': [{'folder': '" + HYBRIS
                        + "/bin/custom/b2c/web', 'install': false, 'command': 'node --version'}], 'discover': false}");

        shop.build(shop.request().only(Side.FRONT_END)).assertSucceeded();
    }

    @ParameterizedTest
    @CsvSource({
        "22, v22.11.0,",
        "v22.x, v22.11.0,",
        "22.11, v22.11.0,",
        "22.1, v22.11.0, Warning",
        "2, v22.11.0, Warning",
        "22, v20.22.0, Warning",
        ">=18, v22.11.0, cannot tell"
    })
    void theNodeVersionIsComparedAsFarAsTheManifestGivesIt(String wanted, String running, String warning) {
        Optional<String> told = new NodeRequirement(wanted, "js-storefront/manifest.json").warningFor(running);

        assertThat(told.isPresent()).isEqualTo(warning != null);
        told.ifPresent(text -> assertThat(text).contains(warning));
    }

    @Test
    void theManifestIsReadAsPeopleSaveIt() {
        shop.frontEnd("js-storefront/apps/b2b", "");
        shop.write("js-storefront/manifest.json", """
                {"NodeVersion": 22, "other": {},\r
                 "Applications": [{"name": " spa ", "Path": "./shop/ "}, {"path": "apps\\\\b2b"},],}
                """.getBytes(StandardCharsets.UTF_16));

        assertThat(shop.plan().lanes()).extracting(Lane::name).containsExactly("backend", "spa", "b2b");
        assertThat(shop.plan().lanes().get(2).steps()).startsWith("check for Node 22");
    }

    @Test
    void anApplicationThatCannotBeBuiltIsNamed() {
        manifest("{'applications': [{'name': 'lost', 'path': 'lost'}, {'path': 'shop'}]}");
        shop.json("js-storefront/shop/package.json", "{'scripts': {'start': 'ng serve'}}");
        assertThat(shop.plan().notes())
                .satisfiesExactly(
                        note -> assertThat(note).contains("application lost", "has no package.json"),
                        note -> assertThat(note)
                                .startsWith("js-storefront/shop is not built, because it has no build script"));

        manifest("{'applications': [{'name': 'spa'}]}");
        assertThatThrownBy(shop::plan).hasMessageContainingAll("manifest.json", "application 1", "path");
    }

    @ParameterizedTest
    @CsvSource({
        "js-storefront/unlisted, neither in an extension nor in js-storefront/manifest.json",
        "tools/mock, neither in an extension",
        HYBRIS + "/bin/custom/addons/off/web, does not enable off",
        HYBRIS + "/bin/custom/b2c/web/widgets, inside the lane b2c",
        HYBRIS + "/bin/custom/b2c/tests/ui, a test folder",
        HYBRIS + "/bin/custom/b2c/a/b/c/d/e/f/g, more than six levels down"
    })
    void thePassedOverPackagesNoteGivesSettingsThatAddItAndLoseNothing(String folder, String reason) {
        sap.storefront("b2c", "");
        sap.extension("bin/custom/addons/off");
        shop.frontEnd(HYBRIS + "/bin/modules/smartedit/apps/editor", "");
        shop.frontEnd(folder, "");

        assertThat(shop.plan().notes())
                .singleElement()
                .asString()
                .startsWith(folder + " is not built")
                .contains(reason);
        String note = shop.plan().notes().get(0);
        shop.write("catbell.json", note.substring(note.indexOf('{')));

        assertThat(shop.plan().lanes()).extracting(Lane::name).hasSize(4).contains("backend", "spa", "b2c");
        assertThat(shop.plan().lanes()).extracting(Lane::folder).contains(shop.path(folder));
        assertThat(shop.plan().notes()).isEmpty();
    }

    @Test
    void aListOfFrontEndsIsToldWhatItLeavesOutUnlessDiscoveryIsOff() {
        sap.storefront("b2c", "");
        sap.storefront("b2b", "");
        String listed = "'lanes': [{'folder': '" + HYBRIS + "/bin/custom/b2c/web'}]";

        shop.json("catbell.json", "{" + listed + "}");
        assertThat(shop.plan().notes())
                .singleElement()
                .asString()
                .contains(
                        "catbell.json lists other front ends",
                        "add {\"folder\": \"" + HYBRIS + "/bin/custom/b2b/web\"} to");

        shop.json("catbell.json", "{'discover': false, " + listed + "}");
        assertThat(shop.plan().lanes()).hasSize(2);
        assertThat(shop.plan().notes()).isEmpty();
    }

    @Test
    void aBrokenPackageThatIsNotBuiltDoesNotStopTheBuild() {
        shop.write("tools/template/package.json", "{{name}}");

        assertThat(shop.plan().notes())
                .singleElement()
                .asString()
                .contains("tools/template is not built", "not valid JSON");
    }

    private void manifest(String json) {
        shop.json("js-storefront/manifest.json", json);
    }
}
