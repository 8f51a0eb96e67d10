package dev.catbell.builder.recipe;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GlobTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            src            | src/deep/a.js     | true
            src            | src2/a.js         | false
            src/**/*.js    | src/a.js          | true
            src/**/*.js    | src/x/y/a.js      | true
            src/*.js       | src/x/a.js        | false
            *.{less,css}   | site.css          | true
            web/*/addons/  | web/tags/addons/a | true
            a?.js          | a+.js             | true
            [id].*         | [id].vue          | true
            ..\\lib\\*.js  | ../lib/a.js       | true
            """)
    void matches(String pattern, String file, boolean expected) {
        Path folder = Path.of("shop {1}").toAbsolutePath();

        assertThat(Glob.parse(folder, pattern).matches(folder.resolve(file).normalize()))
                .isEqualTo(expected);
    }
}
