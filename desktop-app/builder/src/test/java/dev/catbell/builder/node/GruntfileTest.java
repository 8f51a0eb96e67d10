package dev.catbell.builder.node;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GruntfileTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            g.registerTask('default', ['less', 'sync']);                                        | grunt
            module.exports = g => g.registerTask("default", []);                                | grunt
            g.registerTask('default', ['less', 'sync', 'watch']);                               | grunt less sync
            g.registerTask('default', 'All of it', ['less:dev', 'watch:less',]);                | grunt less:dev
            g.registerTask('default', ['dev']); g.registerTask('dev', ['less', 'esteWatch']);   | grunt less
            g.registerTask('default', ['watch']); g.registerTask('build', ['less']);            | grunt build
            g.registerTask('default', ['less']); g.registerTask('build', ['less', 'watch']);    | grunt
            g.initConfig({less: {}, sync: {}}); g.registerTask('default', 'watch');             | grunt less sync
            g.registerTask('default', ['less' /* , 'watch' */]); // then 'watch'                | grunt
            x = '**/*.less'; g.registerTask('default', ['less', 'watch']); y = '**/*.js';       | grunt less
            g.registerTask('default', ['bootswatch', 'connect:server:keepalive']);              | grunt bootswatch
            g.initConfig({watch: {}}); g.registerTask('default', function () { copy(); });      | grunt
            g.registerTask 'default', ['coffee', 'watch']                                       | grunt coffee
            g.registerTask('default', ['watch']);                                               |
            g.registerTask('default', () => g.task.run('less', 'watch'));                       |
            g.registerTask('dev', ['watch']); g.registerTask('default', () => g.task.run('dev'));|
            tasks = ['less', 'watch']; g.registerTask('default', tasks);                        |
            more = ['watch']; g.registerTask('default', ['less'].concat(more));                 |
            g.initConfig({concurrent: {a: ['watch']}}); g.registerTask('default', ['concurrent']);|
            g.initConfig({webpack: {watch: true}}); g.registerTask('default', ['webpack']);     |
            g.registerTask('default', ['a']); g.registerTask('a', ['default', 'default']);      |
            require('load-grunt-config')(g);                                                    |
            """)
    void onlyTasksThatAreKnownToEndAreChosen(String gruntfile, String command) {
        assertThat(new Gruntfile(gruntfile).buildTasks().map(tasks -> ("grunt " + String.join(" ", tasks)).strip()))
                .isEqualTo(Optional.ofNullable(command));
    }

    @Property(seed = "13", tries = 500)
    void noTextMakesItFailOrChooseAWatcher(@ForAll("scraps") String text) {
        assertThat(new Gruntfile(text).buildTasks().orElse(List.of())).doesNotContain("watch");
    }

    @Provide
    Arbitrary<String> scraps() {
        return Arbitraries.of(
                        "registerTask('default', ",
                        "registerTask('a', ",
                        "['a', 'watch']",
                        "['less', 'default']",
                        "'watch'",
                        "[",
                        "]",
                        ")",
                        "'",
                        "\"",
                        "`",
                        "\\",
                        "/*",
                        "*/",
                        "//",
                        "\n",
                        "$1",
                        "() => ",
                        "less: {")
                .list()
                .ofMaxSize(20)
                .map(parts -> String.join("", parts));
    }
}
