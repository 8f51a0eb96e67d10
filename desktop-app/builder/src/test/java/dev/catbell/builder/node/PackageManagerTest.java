package dev.catbell.builder.node;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.builder.run.LaneState;
import dev.catbell.builder.testing.NodeTools;
import dev.catbell.builder.testing.ProjectTestBase;
import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Installs and builds with the real yarn and pnpm. */
class PackageManagerTest extends ProjectTestBase {
    @BeforeEach
    void createFrontEnd() {
        shop.json("money/package.json", "{'name': 'money', 'version': '1.0.0'}");
        shop.write("money/index.js", "module.exports = 'EUR';");
        shop.json("units/package.json", "{'name': 'units', 'version': '1.0.0'}");
        dependOn("'money': 'file:../money'");
        shop.javaScript(
                "web/build.js",
                "emit('dist/currency', require('money')); event(process.env.npm_config_user_agent.split('.')[0]);");
    }

    @ParameterizedTest
    @CsvSource({"yarn, yarn/bin/yarn.js, yarn/1", "pnpm, pnpm/bin/pnpm.cjs, pnpm/9"})
    @Tag("end-to-end")
    void theLockFileChoosesTheProgram(String program, String script, String agent) throws Exception {
        lockWith(program, script);

        assertBuildsWith(agent, program + " install --frozen-lockfile");
    }

    @Test
    @Tag("matrix")
    void modernYarnInstallsWithoutNodeModules() throws Exception {
        shop.write("web/.yarnrc.yml", "enableNetwork: false\n");
        lockWith("yarn", "yarn-modern/bin/yarn.js");

        assertBuildsWith("yarn/4", "yarn install --immutable");
    }

    @ParameterizedTest
    @CsvSource({"yarn, yarn/bin/yarn.js", "pnpm, pnpm/bin/pnpm.cjs"})
    @Tag("matrix")
    void anOutdatedLockFileFailsTheBuildAndIsNotRewritten(String program, String script) throws Exception {
        lockWith(program, script);
        dependOn("'money': 'file:../money', 'units': 'file:../units'");

        assertThat(shop.build().failure().reason()).startsWith(program + " install --frozen-lockfile ended");
        assertThat(shop.shell("cat web/*lock*")).contains("money").doesNotContain("units");
    }

    private void assertBuildsWith(String agent, String install) {
        assertThat(shop.build().assertSucceeded().text()).contains("$ " + install);
        assertThat(shop.path("web/dist/currency")).hasContent("EUR");
        assertThat(shop.events()).containsExactly(agent);
        assertThat(shop.build().state("web")).isEqualTo(LaneState.UP_TO_DATE);
    }

    /** Leaves the package as a fresh clone has it: with the program's own lock file, and nothing installed. */
    private void lockWith(String program, String script) throws IOException, InterruptedException {
        NodeTools.usePackageManager(shop, program, script);
        shop.shell("cd web && " + program + " install && rm -rf node_modules .pnp.* .yarn");
    }

    private void dependOn(String dependencies) {
        shop.json(
                "web/package.json",
                "{'name': 'web', 'private': true, 'scripts': {'build': 'node build.js'}, 'dependencies': {"
                        + dependencies + "}}");
    }
}
