package dev.catbell.builder.state;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.builder.run.LaneState;
import dev.catbell.builder.testing.FinishedBuild;
import dev.catbell.builder.testing.NodeTools;
import dev.catbell.builder.testing.ProjectTestBase;
import dev.catbell.builder.testing.RunnerMain;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Inputs that lie outside a front end's folder, or are no files at all. */
class HiddenInputsTest extends ProjectTestBase {
    @BeforeEach
    void createLane() {
        shop.json(
                "catbell.json",
                "{'lanes': [{'name': 'web', 'side': 'fe', 'folder': 'web', 'command': 'sh build.sh'}]}");
        shop.write("web/build.sh", "mkdir -p dist; date +%N > dist/app.js");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            web/src/app.ts         | import {tax} from '../../shared/tax.js';                       | shared/tax.ts
            web/src/app.scss       | @use '../../styles/colours';                                   | styles/_colours.scss
            web/tsconfig.json      | {"extends": "../config/base"}                                  | config/base.json
            web/tsconfig.json      | {"compilerOptions": {"paths": {"@x/*": ["../libs/x/*"]}}}      | libs/x/tax.ts
            web/tailwind.config.js | module.exports = {content: ['../templates/**/*.html']};        | templates/mail/order.html
            web/vite.config.ts     | alias: {'@ui': path.resolve(__dirname, '..', 'ui')}            | ui/button.vue
            web/angular.json       | {"projects": {"a": {"architect": {"build": {"a": "../art"}}}}} | art/logo.svg
            web/vite.config.js     | export default {envDir: '../settings'};                        | settings/.env.production
            web/package.json       | {"postcss": {"plugins": {"import": {"path": "../css"}}}}       | css/base.css
            web/build.sh           | mkdir -p dist; echo $(cat ../VERSION) > dist/app.js            | VERSION
            web/.keep              | ``                                                             | .browserslistrc
            web/.keep              | ``                                                             | .env.production.local
            """)
    void aFileOutsideTheFolderCounts(String file, String text, String outside) {
        shop.write("web/src/main.ts", "import {tax} from '@x/tax'; const route = '../..';");
        shop.write(file, text);
        shop.write(outside, "{}");
        assertBuiltOnce();

        shop.write("unrelated/notes.ts", "");
        assertThat(state()).isEqualTo(LaneState.UP_TO_DATE);
        shop.write(outside, "{ }");
        assertBuiltOnce();
    }

    @Test
    void soDoesWhatSuchAFileImportsAndWhatALinkLeadsTo() throws IOException {
        shop.write("shared/index.js", "export * from './tax';");
        shop.write("elsewhere/theme/index.js", "import '../base.css';");
        shop.write("web/src/app.js", "import '../../shared/index.js';");
        Files.createSymbolicLink(shop.path("web/src/theme"), shop.path("elsewhere/theme"));
        Files.createSymbolicLink(shop.path("web/src/circle"), shop.path("web"));
        assertBuiltOnce();

        for (String file : List.of("shared/tax.js", "elsewhere/theme/logo.svg", "elsewhere/base.css")) {
            shop.write(file, "new");
            assertBuiltOnce();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            web/.keep          | ``                                           | NEXT_PUBLIC_KEY
            web/.keep          | ``                                           | NG_APP_KEY
            web/vite.config.js | export default {envPrefix: ['SHOP_', 'B_']}; | SHOP_KEY
            web/src/app.js     | const {MODE, KEY} = process.env;             | KEY
            web/src/app.ts     | import {KEY} from '$env/static/private';     | KEY
            web/webpack.js     | define(process.env['KEY'])                   | KEY
            web/webpack.js     | keys(process.env).filter(/^SHOP_/.test)      | SHOP_KEY
            web/webpack.js     | ['KEY'].map(name => process.env[name])       | KEY
            web/.env           | VITE_URL=${KEY}/api                          | KEY
            """)
    void aVariableCountsAndItsValueIsKeptNowhere(String file, String text, String variable) throws Exception {
        shop.write(file, text);
        assertBuiltOnce();
        shop.environment().put("UNRELATED", "1");
        assertThat(state()).isEqualTo(LaneState.UP_TO_DATE);

        shop.environment().put(variable, "s3cret-value");
        FinishedBuild built = shop.build();

        assertThat(built.state("web")).isEqualTo(LaneState.SUCCEEDED);
        assertThat(built.text() + shop.shell("cat '" + shop.home().resolve("builds") + "'/*.properties"))
                .doesNotContain("s3cret");
    }

    @Test
    void aScriptThatTakesInAllVariablesDependsOnEach() {
        shop.write("web/webpack.js", "define({settings: JSON.stringify(process.env)})");
        assertBuiltOnce();
        shop.environment().put("ANY", "1");
        assertBuiltOnce();
    }

    @Test
    void aFolderThatAScriptCopiesFromAVariableCounts() {
        shop.environment()
                .put("ART", shop.write("../art/logo", "one").getParent().toString());
        shop.write("web/build.sh", "mkdir -p dist/.vite; cp \"$ART/logo\" dist/.vite/logo");
        assertBuiltOnce();
        shop.write("../art/logo", "two");
        assertBuiltOnce();
        shop.write("web/dist/.vite/logo", "by hand");
        state();
        assertThat(shop.path("web/dist/.vite/logo")).hasContent("two");
    }

    @Test
    void theCommitCountsOnlyForABuildThatAsksGit() throws Exception {
        String commit = "git -c user.name=shop -c user.email=shop@example.org commit -q --allow-empty -m more";
        shop.shell("git init -q && " + commit);
        assertBuiltOnce();
        shop.shell(commit);
        assertThat(state()).isEqualTo(LaneState.UP_TO_DATE);

        shop.write("web/vite.config.js", "const version = execFileSync('git', ['describe']);");
        assertBuiltOnce();
        shop.shell(commit);
        assertBuiltOnce();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            const top = path.resolve(__dirname, '..');   | "inputs" and "outputs"
            module.exports = {outDir: place(argv.mode)}; | "outputs"
            """)
    void whatCannotBeToldIsBuiltEachTimeUntilTheSettingSays(String config, String settings) {
        shop.write("web/vite.config.js", config);
        state();
        FinishedBuild again = shop.build();
        assertThat(again.state("web")).isEqualTo(LaneState.SUCCEEDED);
        assertThat(again.text()).contains("give it " + settings + " in catbell.json");

        shop.json(
                "catbell.json",
                "{'lanes': [{'side': 'fe', 'folder': 'web', 'command': 'sh build.sh', 'inputs': '.', 'outputs': 'dist'}]}");
        assertBuiltOnce();
    }

    @Test
    @Tag("matrix")
    void namesThatTheLocaleCannotSpellStayApartAndAreRestored() throws Exception {
        shop.write("web/build.sh", "echo built >> \"$EVENTS\"; mkdir -p dist; cp src/* dist");
        shop.environment().put("LC_ALL", "C");
        String edit =
                "mkdir -p web/src; echo %s > \"web/src/$(printf '\\303\\244')\"; echo %s > \"web/src/$(printf '\\303\\266')\"";

        for (String texts : List.of("aa", "ab", "bb", "aa")) {
            shop.shell(edit.formatted(texts.charAt(0), texts.charAt(1)));
            assertThat(shop.launch(shop.root(), RunnerMain.command(shop)).waitFor())
                    .as(shop::log)
                    .isZero();
            assertThat(shop.shell("cat web/dist/* | tr -d '\\n'")).isEqualTo(texts);
        }
        assertThat(shop.events()).hasSize(3);
    }

    @Test
    @Tag("matrix")
    void viteFollowsAVariableAnEnvFileAboveAndAnOutputOutside() throws Exception {
        Files.delete(shop.path("catbell.json"));
        shop.searchFirst(NodeTools.install("bundlers").resolve(".bin"));
        shop.json("web/package.json", "{'type': 'module', 'scripts': {'build': 'vite build'}}");
        shop.write("web/vite.config.js", """
                import {fileURLToPath} from 'node:url';
                export default {envDir: '..', build: {emptyOutDir: true, outDir: fileURLToPath(new URL('../site', import.meta.url))}};
                """);
        shop.write("web/index.html", "<p>%VITE_SHOP% %VITE_API%</p>");
        shop.write(".env.local", "VITE_SHOP=one");
        shop.environment().put("VITE_API", "test");
        assertBuiltOnce();

        shop.environment().put("VITE_API", "live");
        shop.build().assertSucceeded();
        assertThat(shop.path("site/index.html")).content().contains("one live");
        shop.write(".env.local", "VITE_SHOP=two");
        shop.build().assertSucceeded();
        shop.shell("rm -r site");

        assertThat(state()).isEqualTo(LaneState.RESTORED);
        assertThat(shop.path("site/index.html")).content().contains("two live");
    }

    private void assertBuiltOnce() {
        assertThat(state()).isEqualTo(LaneState.SUCCEEDED);
        FinishedBuild again = shop.build();
        assertThat(again.state("web")).as(again.text()).isEqualTo(LaneState.UP_TO_DATE);
    }

    private LaneState state() {
        return shop.build().assertSucceeded().state("web");
    }
}
