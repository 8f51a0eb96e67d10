package dev.catbell.builder.discovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.catbell.builder.plan.Lane;
import dev.catbell.builder.plan.Side;
import dev.catbell.builder.testing.ProjectTestBase;
import dev.catbell.common.CatbellException;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BuildPlannerTest extends ProjectTestBase {
    @Test
    void findsAntAndEveryFrontEndWithItsPackageManager() {
        shop.antProject("");
        shop.write("pom.xml", "<project/>");
        List.of("web", "web/nested", "apps/b2b", "apps/b2c", "node_modules/library", "target/copy")
                .forEach(folder -> shop.frontEnd(folder, ""));
        shop.write("web/package-lock.json", "{}");
        shop.write("apps/b2b/yarn.lock", "");
        shop.write("apps/b2c/pnpm-lock.yaml", "");
        shop.write("tools/package.json", "{}");

        assertThat(shop.plan().describe(false))
                .containsExactly(
                        "Found Ant, npm, yarn and pnpm in " + shop.root() + ": 4 lanes.",
                        "  backend (back end) in .",
                        "    ant",
                        "  web (front end) in web",
                        "    npm ci",
                        "    npm run build",
                        "  apps/b2b (front end) in apps/b2b",
                        "    yarn install --frozen-lockfile",
                        "    yarn run build",
                        "  apps/b2c (front end) in apps/b2c",
                        "    pnpm install --frozen-lockfile",
                        "    pnpm run build",
                        "tools/package.json has no build script, so it is not a lane.",
                        "web/nested is not built, because it lies inside the lane web, which may or may not build it. To build it, put this in "
                                + shop.path("catbell.json")
                                + ": {\"discover\": true, \"lanes\": [{\"folder\": \"web/nested\"}]}");
        assertThat(shop.plan().lanes().get(1).timeLimit()).contains(Duration.ofMinutes(15));
        assertThat(shop.home().root()).doesNotExist();
    }

    @Test
    void aPackageIsBuiltAfterTheOneItDependsOn() {
        shop.frontEnd("theme", "");
        shop.json("app/package.json", "{'scripts': {'build': 'x'}, 'dependencies': {'theme': 'file:../theme'}}");

        assertThat(shop.plan().lanes())
                .extracting(Lane::name, Lane::after)
                .containsExactly(tuple("app", List.of("theme")), tuple("theme", List.of()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "ISO-8859-1"})
    void settingsAreReadAsPeopleSaveThem(String encoding) {
        shop.write("pom.xml", "<project/>");
        shop.write("café/package.json", "\uFEFF{}");
        shop.write("catbell.json", """
                { // the storefront\r
                  "Time-Limit": " 2 Min ",\r
                  "LANES": [{"Folder": ".\\\\café ", "tool": "Grunt", "script": "less", "outputs": null,},],\r
                }""".getBytes(Charset.forName(encoding)));

        assertThat(shop.plan().lanes())
                .extracting(Lane::name, Lane::steps, Lane::timeLimit)
                .containsExactly(
                        tuple("backend", List.of("mvn package"), Optional.empty()),
                        tuple("café", List.of("npm install", "grunt less"), Optional.of(Duration.ofMinutes(2))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'lanes': [                                                   | not valid JSON at line 1
            []                                                            | one JSON object
            {'version': 2, 'pipelines': []}                               | reads version 1
            {'lane': []}                                                  | Did you mean lanes?
            {'cacheSize': 500}                                            | a number and a unit
            {'discover': 'maybe'}                                         | Write one of true, false
            {'lanes': {}}                                                 | must be a list
            {'lanes': ['web']}                                            | lane 1: expected an object
            {'timeLimit': 15}                                             | a whole number and a unit
            {'timeLimit': '1m', 'timeLimit': '2m'}                        | Duplicate field
            {'lanes': [{'folder': 'wbe'}]}                                | wbe does not exist
            {'lanes': [{'folder': 'web', 'tool': 'make'}]}                | Write one of npm, yarn
            {'lanes': [{'folder': 'web', 'script': 'dist'}]}              | no package.json with a script
            {'lanes': [{'folder': 'web', 'inputs': 'scr'}]}               | scr does not exist
            {'lanes': [{'folder': 'web', 'after': 'wbe'}]}                | there is no lane
            {'lanes': [{'folder': 'web', 'after': 'web'}]}                | wait in a circle
            {'lanes': [{'folder': 'web'}, {'folder': 'web'}]}             | two lanes are called
            {'lanes': [{'folder': 'web', 'env': {'A': []}}]}              | must hold names and texts
            {'lanes': [{'command': []}]}                                  | is empty
            {'lanes': [{'tool': 'ant'}]}                                  | has no build.xml
            {'lanes': [{'tool': 'ant', 'side': 'fe'}]}                    | does not build that side
            """)
    void wrongSettingsNameTheFileAndTheCause(String settings, String cause) {
        shop.frontEnd("web", "");
        shop.json("catbell.json", settings);

        assertThatThrownBy(shop::plan)
                .isInstanceOf(CatbellException.class)
                .hasMessageContainingAll("catbell.json", cause);
    }

    @Test
    void settingsPastTheLimitsAreRefused() {
        shop.write("catbell.json", "{\"lanes\":" + "[".repeat(100_000));
        assertThatThrownBy(shop::plan).isInstanceOf(CatbellException.class).hasMessageContaining("nesting depth");

        shop.write("catbell.json", " ".repeat(5 << 20));
        assertThatThrownBy(shop::plan).hasMessageContaining("limit of 4 MB");
    }

    @Test
    void aRequestThatCannotBeMetSaysWhy() {
        assertThatThrownBy(shop::plan).hasMessageStartingWith("Nothing to build");

        shop.frontEnd("web", "");

        assertThatThrownBy(() -> shop.builder().plan(shop.request().only(Side.BACK_END)))
                .hasMessageContaining("no build.xml");
        assertThatThrownBy(() -> shop.builder().plan(shop.request().withTargets(List.of("all"))))
                .hasMessageContaining("runs none of them");
    }
}
