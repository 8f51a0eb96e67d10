package dev.catbell.builder.node;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.builder.plan.BuildRequest;
import dev.catbell.builder.plan.Lane;
import dev.catbell.builder.run.LaneState;
import dev.catbell.builder.testing.FinishedBuild;
import dev.catbell.builder.testing.NodeTools;
import dev.catbell.builder.testing.ProjectTestBase;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Builds workspaces with the real npm, both Yarns and pnpm. */
class WorkspaceBuildTest extends ProjectTestBase {
    @ParameterizedTest
    @CsvSource({
        "npm, '', *",
        "yarn, yarn/bin/yarn.js, *",
        "yarn, yarn-modern/bin/yarn.js, workspace:*",
        "pnpm, pnpm/bin/pnpm.cjs, workspace:*"
    })
    @Tag("matrix")
    void oneInstallAtTheRootThenEachPackageAfterThoseItNeeds(String program, String script, String version)
            throws Exception {
        NodeTools.usePackageManager(shop, program, script);
        workspace(program, version);
        shop.shell(program + " install && rm -rf node_modules packages/*/node_modules .pnp.* .yarn");
        shop.environment().put("NODE_ENV", "production");

        FinishedBuild first = shop.build().assertSucceeded();
        assertThat(first.text()).containsOnlyOnce("$ " + program + (program.equals("npm") ? " ci" : " install"));
        assertThat(shop.path("packages/app/dist/app.txt")).hasContent("one by tool");
        assertThat(shop.build().result().summary()).startsWith("Nothing has changed");

        shop.write("packages/lib/source.txt", "two");
        assertThat(shop.build().assertSucceeded().state("packages/other")).isEqualTo(LaneState.UP_TO_DATE);
        assertThat(shop.path("packages/app/dist/app.txt")).hasContent("two by tool");

        shop.shell("rm -rf node_modules .pnp.*");
        shop.write("packages/lib/source.txt", "three");
        shop.build(BuildRequest.of(shop.path("packages/app"))).assertSucceeded();
        assertThat(shop.path("packages/app/dist/app.txt")).hasContent("three by tool");
    }

    @Test
    @Tag("matrix")
    void pnpmInstallsAlthoughItWouldAskAboutNodeModules() throws Exception {
        NodeTools.usePackageManager(shop, "pnpm", "pnpm/bin/pnpm.cjs");
        workspace("pnpm", "workspace:*");
        shop.shell("pnpm install --prod --store-dir ../other-store");

        shop.build().assertSucceeded();

        assertThat(shop.path("packages/app/dist/app.txt")).hasContent("one by tool");
    }

    @ParameterizedTest
    @CsvSource({"yarn, yarn/bin/yarn.js", "pnpm, pnpm/bin/pnpm.cjs"})
    @Tag("matrix")
    void aFolderThatTheInstallCopiesIsCopiedAgainAfterAChange(String program, String script) throws Exception {
        NodeTools.usePackageManager(shop, program, script);
        tool();
        shop.json(
                "web/package.json",
                "{'private': true, 'scripts': {'build': 'node build.js'}, 'dependencies': {'tool': 'file:../tool'}}");
        shop.javaScript("web/build.js", "emit('dist/app.txt', require('tool'));");
        shop.shell("cd web && " + program + " install");
        shop.build().assertSucceeded();

        Files.delete(shop.path("tool/index.js"));
        shop.write("tool/index.js", "module.exports = 'newer';");
        shop.build().assertSucceeded();

        assertThat(shop.path("web/dist/app.txt")).hasContent("newer");
    }

    @Test
    @Tag("matrix")
    void aLinkedPackageIsAnInputAndStaysLinked() throws Exception {
        shop.environment()
                .put(
                        "npm_config_prefix",
                        shop.write("../global/lib/.keep", "")
                                .getParent()
                                .getParent()
                                .toString());
        tool();
        shop.shell("mv tool .. && mkdir web && cd web && npm pack ../../tool");
        shop.json(
                "web/package.json",
                "{'scripts': {'build': 'node build.js'}, 'dependencies': {'tool': 'file:tool-1.0.0.tgz'}}");
        shop.javaScript("web/build.js", "emit('dist/app.txt', require('tool'));");
        shop.build().assertSucceeded();
        shop.shell("cd web && npm link ../../tool");

        for (String text : List.of("linked", "edited")) {
            shop.write("../tool/index.js", "module.exports = '" + text + "';");
            shop.build().assertSucceeded();
            assertThat(shop.path("web/dist/app.txt")).hasContent(text);
        }
        assertThat(shop.path("web/node_modules/tool")).isSymbolicLink();
    }

    @Test
    @Tag("matrix")
    void aSiblingThatIsImportedWithoutADependencyIsWaitedForAndIsAnInput() {
        workspace("npm", "*");
        shop.json("packages/app/package.json", "{'name': 'app', 'scripts': {'build': 'node build.js'}}");
        shop.javaScript("packages/app/build.js", "emit('dist/app.txt', require('@shop/lib'));");

        for (String text : List.of("one", "two")) {
            shop.write("packages/lib/source.txt", text);
            shop.build().assertSucceeded();
            assertThat(shop.path("packages/app/dist/app.txt")).hasContent(text);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            npm run build --workspaces --if-present | .keep      | packages/app: npm run build, packages/lib: npm run build, packages/other: npm run build
            npm run build -w lib && cp -r a b       | .keep      | frontend: npm run build
            ''                                      | turbo.json | frontend: turbo run build
            ''                                      | nx.json    | frontend: nx run-many --target=build --all
            turbo build                             | turbo.json | frontend: npm run build
            ''                                      | bun.lock   | packages/app: bun run build, packages/lib: bun run build, packages/other: bun run build
            """)
    void theRootDecidesWhatTheLanesAre(String rootScript, String file, String lanes) {
        workspace("npm", "*");
        shop.json(
                "package.json",
                "{'workspaces': {'packages': ['packages/**']}, 'scripts': {'build': '" + rootScript + "'}}");
        shop.write(file, "{}");

        assertThat(shop.plan().lanes().stream()
                        .map(lane -> lane.name() + ": " + lane.recipe().build().shown()))
                .containsExactly(lanes.split(", ", -1));
        assertThat(shop.plan().notes()).allMatch(note -> note.startsWith("tool/"));
    }

    @Test
    void aRootWithAStepAfterItsBuildRunsItsOwnScript() {
        workspace("pnpm", "workspace:*");
        shop.json("package.json", "{'scripts': {'build': 'pnpm -r build', 'postbuild': 'node collect.js'}}");
        List.of("pnpm-lock.yaml", "package-lock.json").forEach(lock -> shop.write(lock, "{}"));

        assertThat(shop.plan().lanes())
                .map(lane -> lane.recipe().build().shown())
                .containsExactly("pnpm run build");
    }

    @Test
    void aSiblingWhoseProgramAPackageRunsComesFirst() {
        workspace("npm", "*");
        shop.json("packages/other/package.json", "{'name': 'other', 'bin': {'pack': 'x'}, 'scripts': {'build': 'x'}}");
        shop.json("packages/app/package.json", "{'name': 'app', 'scripts': {'build': 'pack src'}}");

        assertThat(shop.plan().lanes().get(0).after()).containsExactly("packages/other");
    }

    @Test
    @Tag("matrix")
    void aSiblingThatOnlyATsconfigExtendsIsAnInput() {
        workspace("npm", "*");
        shop.json("packages/other/tsconfig.json", "{'extends': 'base/tsconfig.json'}");
        shop.json("packages/base/package.json", "{'name': 'base'}");
        shop.build().assertSucceeded();

        shop.json("packages/base/tsconfig.json", "{}");

        assertThat(shop.build().assertSucceeded().state("packages/other")).isEqualTo(LaneState.SUCCEEDED);
    }

    @Test
    void packagesThatNeedEachOtherAreBuiltInSomeOrder() {
        workspace("npm", "*");
        shop.json(
                "packages/lib/package.json",
                "{'name': '@shop/lib', 'scripts': {'build': 'x'}, 'devDependencies': {'app': '*'}}");

        assertThat(shop.plan().lanes()).map(Lane::after).containsExactly(List.of("packages/lib"), List.of(), List.of());
        assertThat(shop.plan().notes()).anyMatch(note -> note.startsWith("packages/lib is built before packages/app"));
    }

    @Test
    void aBunProjectIsRefusedWithoutBun() {
        shop.frontEnd("web", "event('built');");
        shop.write("web/bun.lockb", "");
        shop.environment().put("PATH", shop.path("../no tools").toString());

        assertThat(shop.build().failure().reason()).startsWith("bun is not on the PATH");
    }

    /** The app needs the library through a package that has no build, and a build tool. The third needs nothing. */
    private void workspace(String program, String version) {
        shop.json(
                "package.json",
                "{'name': 'shop', 'private': true"
                        + (program.equals("pnpm") ? "}" : ", 'workspaces': ['packages/*']}"));
        if (program.equals("pnpm")) {
            shop.write("pnpm-workspace.yaml", "packages:\r\n  - 'packages/*' # all of them\r\n");
        }
        tool();
        String build = "'version': '1.0.0', 'scripts': {'build': 'node build.js'}";
        shop.json("packages/lib/package.json", "{'name': '@shop/lib', 'main': 'dist/index.js', " + build + "}");
        shop.write("packages/lib/source.txt", "one");
        shop.javaScript(
                "packages/lib/build.js",
                "after('other', () => emit('dist/index.js', `module.exports = '${fs.readFileSync('source.txt')}';`));");
        shop.json(
                "packages/api/package.json",
                "{'name': 'api', 'version': '1.0.0', 'dependencies': {'@shop/lib': '" + version + "'}}");
        shop.write("packages/api/index.js", "module.exports = require('@shop/lib');");
        shop.json(
                "packages/app/package.json",
                "{'name': 'app', " + build + ", 'dependencies': {'api': '" + version
                        + "'}, 'devDependencies': {'tool': 'file:../../tool'}}");
        shop.javaScript("packages/app/build.js", "emit('dist/app.txt', require('api') + ' by ' + require('tool'));");
        shop.json("packages/other/package.json", "{'name': 'other', " + build + "}");
        shop.javaScript("packages/other/build.js", "event('other'); emit('dist/other.txt', '');");
    }

    private void tool() {
        shop.json("tool/package.json", "{'name': 'tool', 'version': '1.0.0'}");
        shop.write("tool/index.js", "module.exports = 'tool';");
    }
}
