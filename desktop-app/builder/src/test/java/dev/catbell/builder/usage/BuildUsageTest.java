package dev.catbell.builder.usage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.builder.testing.ProjectTestBase;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BuildUsageTest extends ProjectTestBase {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            vite.config.ts     | build: {outDir: "../static", /* outDir: 'old' */}                            | static
            vite.config.mts    | root: path.join(__dirname, '/app/'), build: {outDir: '../../target/www'}     | target/www
            vite.config.js     | const outDir = resolve(__dirname, '..', 'www'); export default {build: {outDir}} | www
            vite.config.js     | ~outDir: process.env.NOT_SET || `${__dirname}/../www`~                       | www
            vite.config.js     | outDir: mode === 'x' ? '../a' : '../b',                                      | a b
            webpack.config.js  | output: {filename: '[name].js', path: __dirname + '/../war/js'}              | war/js
            webpack.prod.js    | output: {path: require('path').resolve('../war')}                            | war
            vue.config.js      | module.exports = {outputDir: '../static'}                                    | static
            next.config.mjs    | export default {distDir: '../next'}                                          | next
            svelte.config.js   | kit: {adapter: adapter({pages: '../www', fallback: 'index.html'})}           | www
            gulpfile.js        | src('a/*').pipe(gulp.dest('../www'))                                         | www
            angular.json       | {"projects": {"a": {"architect": {"build": {"options": {"outputPath": {"base": "../ng"}}}}}}} | ng
            package.json       | {"targets": {"default": {"distDir": "../parcel"}}}                           | parcel
            .ember-cli         | {"output-path": "../ember"}                                                  | ember
            .env.production    | BUILD_PATH=../cra                                                            | cra
            build.sh           | ng build --output-path=../ng && cp -r "dist/." '../my site/'                 | my_site ng
            build.sh           | cd src; cat a.js > ../../all.js; echo done >> ../../log                      | all.js
            """)
    void theOutputIsFoundWhereverItIsNamed(String file, String text, String outputs) {
        shop.write("web/" + file, ("\uFEFF" + text + "\r\n").getBytes(StandardCharsets.UTF_16LE));
        BuildUsage usage = new BuildUsage(shop.path("web"), false, Map.of());

        usage.read(shop.path("web"), "sh build.sh");

        assertThat(usage.outputs())
                .containsExactlyElementsOf(Arrays.stream(outputs.split(" ", -1))
                        .map(output -> shop.path(output.replace('_', ' ')))
                        .toList());
        assertThat(usage.unknownWrites()).isEmpty();
        assertThat(usage.neighbours()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"cd app && npm ci && npm run bundle", "CI=1 npm --prefix=app run bundle", "(cd app; yarn bundle)"
            })
    void aCallIsFollowedIntoAnotherPackageAndItsScript(String command) {
        shop.json("web/app/package.json", "{'scripts': {'bundle': 'node src/make.js'}}");
        shop.write("web/app/src/make.js", "esbuild.build({outdir: '../../static'});");
        BuildUsage usage = new BuildUsage(shop.path("web"), false, Map.of());

        usage.read(shop.path("web"), command);

        assertThat(usage.outputs()).containsExactly(shop.path("static"));
        assertThat(usage.innerPackages()).containsExactly(shop.path("web/app"));
    }
}
