package dev.catbell.builder.sap;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.builder.plan.Side;
import dev.catbell.builder.run.LaneState;
import dev.catbell.builder.testing.FinishedBuild;
import dev.catbell.builder.testing.NodeTools;
import dev.catbell.builder.testing.PlatformStandIn;
import dev.catbell.builder.testing.ProjectTestBase;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A storefront in the accelerator's layout: a Gruntfile, no build script, and a list of addons. */
class AcceleratorTest extends ProjectTestBase {
    private static final String WEB = "bin/custom/shopfront/web";
    private static final String UI_SOURCES = WEB + "/webroot/WEB-INF/_ui-src";
    private static final String LIST = UI_SOURCES + "/responsive/lib/ybase-0.1.0/less/addons.less";
    private static final String FIRST = "@import \"../../../../addons/first/responsive/less/first.less\";";
    private static final String SECOND = "@import \"../../../../addons/second/responsive/less/second.less\";";

    private PlatformStandIn sap;

    @BeforeEach
    void createStorefront() {
        sap = new PlatformStandIn(shop);
        addon("first", ".price { color: red; }");
        addon("second", ".price { color: @brand; }");
        sap.storefront("shopfront", "", "second", "first");
        shop.json(WEB + "/package.json", "{'scripts': {'start': 'grunt'}}");
        shop.write(WEB + "/Gruntfile.js", """
                module.exports = grunt => {
                  const sources = 'webroot/WEB-INF/_ui-src/';
                  grunt.initConfig({
                    less: {theme: {files: {'webroot/_ui/style.css': sources + 'responsive/themes/t/less/style.less'}}},
                    sync: {scripts: {files: [{cwd: sources, src: '**/*.js', dest: 'webroot/_ui'}]}},
                    watch: {less: {files: [sources + '**/*.less'], tasks: ['less']}}
                  });
                  ['grunt-contrib-less', 'grunt-sync', 'grunt-contrib-watch'].forEach(grunt.loadNpmTasks);
                  grunt.registerTask('default', ['less', 'sync', 'watch']);
                };
                """);
        shop.write(UI_SOURCES + "/responsive/themes/t/less/style.less", """
                @import "../../../../generatedVariables.less";
                @import "../../../lib/ybase-0.1.0/less/addons.less";
                """);
        shop.write(UI_SOURCES + "/cart.js", "cart");
        shop.write(LIST, FIRST + "\n" + SECOND + "\n");
    }

    @Test
    @Tag("end-to-end")
    void gruntBuildsAfterTheBackEndAndBeforeTheServerInTheCommittedOrder() throws Exception {
        NodeTools.dependOn("grunt", shop, WEB);
        shop.write("bin/custom/shopfront/buildcallbacks.xml", """
                <project name="shopfront">
                  <macrodef name="shopfront_before_build">
                    <sequential><echo file="../../%1$s/generatedVariables.less" message="@brand: green;"/></sequential>
                  </macrodef>
                  <macrodef name="_before_server">
                    <sequential><copy file="../../%2$s/webroot/_ui/style.css" todir="../../served"/></sequential>
                  </macrodef>
                </project>
                """.formatted(UI_SOURCES, WEB));
        shop.shell("git init -q && git add " + WEB);

        shop.build().assertSucceeded();

        assertThat(shop.path("served/style.css")).content().containsSubsequence("red", "green");
        assertThat(shop.path(WEB + "/webroot/_ui/cart.js")).hasContent("cart");
        assertThat(shop.shell("git diff --name-only")).isEmpty();
        assertThat(buildFrontEnd().state("shopfront")).isEqualTo(LaneState.UP_TO_DATE);

        shop.shell("rm -r " + WEB + "/webroot/_ui");
        assertThat(buildFrontEnd().state("shopfront")).isEqualTo(LaneState.RESTORED);
        assertThat(shop.path(WEB + "/webroot/_ui/style.css")).hasSameBinaryContentAs(shop.path("served/style.css"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"{'start': 'grunt'}", "{'build': 'grunt'}", "{'build': 'grunt watch'}"})
    void theLaneNeverWatches(String scripts) {
        shop.json(WEB + "/package.json", "{'scripts': " + scripts + "}");

        assertThat(shop.plan().lanes().get(1).steps())
                .containsExactly("wait for backend", "keep addons.less (2 addons)", "npm install", "grunt less sync");
        assertThat(shop.plan().notes()).isEmpty();
    }

    @Test
    void aBuildThatMightWatchIsLeftOutWithANote() {
        shop.write(WEB + "/Gruntfile.js", "module.exports = grunt => require('load-grunt-config')(grunt);");
        assertThat(shop.plan().lanes()).hasSize(1);
        assertThat(shop.plan().notes()).singleElement().asString().contains("cannot tell", "\"tool\": \"grunt\"");

        shop.json(WEB + "/package.json", "{'scripts': {'build': 'webpack --watch'}}");
        assertThat(shop.plan().lanes()).hasSize(1);
        assertThat(shop.plan().notes()).singleElement().asString().contains("never ends");
    }

    @Test
    void aBackEndThatWaitsForTheStorefrontIsNotWaitedFor() {
        shop.json("catbell.json", "{'lanes': [{'tool': 'ant', 'after': 'shopfront'}]}");

        assertThat(shop.plan().lanes().get(1).after()).isEmpty();
        assertThat(shop.plan().notes())
                .singleElement()
                .asString()
                .contains("generatedVariables.less does not exist yet");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "ISO-8859-1"})
    void aCompleteListStaysByteForByteAndItsImportsResolveWithoutTheBackEnd(String encoding) {
        byte[] list =
                ("// café\r\n  " + FIRST + " \r\n" + SECOND.replace('"', '\'')).getBytes(Charset.forName(encoding));
        shop.write(LIST, list);

        prepare();
        addon("first", ".price { color: blue; }");

        assertThat(prepare().state("web")).isEqualTo(LaneState.SUCCEEDED);
        assertThat(shop.path(LIST)).hasBinaryContent(list);
        assertThat(shop.path(UI_SOURCES + "/addons/first/responsive/less/first.less"))
                .hasContent(".price { color: blue; }");
    }

    @Test
    void aNewAddonGoesToTheEndOfAnUntrackedListAndLeavesItAgain() {
        addon("third", "");
        sap.extension("bin/custom/shopfront", "third", "second", "first");
        String before = FIRST + "\r\n/* " + SECOND + " */\r\n";
        shop.write(LIST, before);

        prepare();
        assertThat(shop.path(LIST))
                .content()
                .startsWith(before)
                .endsWith("/responsive/less/third.less\";\r\n")
                .hasLineCount(3);

        sap.extension("bin/custom/shopfront", "second", "first");
        prepare();
        assertThat(shop.path(LIST)).content().isEqualTo(before);
    }

    @Test
    void aListThatCatbellWroteKeepsItsOrderWhenTheRequirementsAreSorted() throws IOException {
        Files.delete(shop.path(LIST));
        prepare();
        sap.extension("bin/custom/shopfront", "first", "second");

        prepare();

        assertThat(shop.path(LIST)).content().hasLineCount(2).containsSubsequence("second.less", "first.less");
    }

    @Test
    void trackedFilesAreNeverChangedAndWhatTheListLacksIsTold() throws Exception {
        shop.write(LIST, FIRST + "\n" + SECOND.replace("second", "gone") + "\n");
        shop.write(UI_SOURCES + "/addons/first/responsive/less/first.less", "/* A committed copy */");
        shop.shell("git init -q && git add " + WEB);

        prepare();

        assertThat(shop.shell("git diff --name-only")).isEmpty();
        assertThat(shop.plan().notes())
                .satisfiesExactly(
                        note -> assertThat(note).contains("does not import the styles of second"),
                        note -> assertThat(note).contains("imports the styles of gone"));
    }

    /** Runs the lane's own steps around a build that takes no time. */
    private FinishedBuild prepare() {
        shop.json(
                "catbell.json",
                "{'lanes': [{'folder': '" + WEB + "', 'install': false, 'command': 'mkdir -p dist; touch dist/a'}]}");
        return buildFrontEnd();
    }

    private FinishedBuild buildFrontEnd() {
        return shop.build(shop.request().only(Side.FRONT_END)).assertSucceeded();
    }

    private void addon(String name, String less) {
        sap.extension("bin/modules/addons/" + name);
        shop.write(
                "bin/modules/addons/" + name + "/acceleratoraddon/web/webroot/WEB-INF/_ui-src/responsive/less/" + name
                        + ".less",
                less);
    }
}
