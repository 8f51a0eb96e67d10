package dev.catbell.builder.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProblemMatcherTest {
    private static final Path FOLDER = Path.of("shop").toAbsolutePath();

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            `    [javac] /my shop/Cart.java:12: error: cannot find symbol`                     | /my shop/Cart.java | 12 | 0
            `   [yjavac] 1. ERROR in /shop/Cart.java (at line 7)`                              | /shop/Cart.java    | 7  | 0
            /shop/build.xml:31: Compile failed; see the compiler error output for details.     | /shop/build.xml    | 31 | 0
            [ERROR] /shop/Cart.java:[12,5] cannot find symbol                                  | /shop/Cart.java    | 12 | 5
            src/app.ts(3,9): error TS2322: Type 'string' is not assignable                     | src/app.ts         | 3  | 9
            src/app.ts:3:9 - error TS2322: Type 'string' is not assignable                     | src/app.ts         | 3  | 9
            Error: src/app/cart.ts:4:2 - error NG8001: unknown element                         | src/app/cart.ts    | 4  | 2
            NameError: variable @top is undefined in /shop/site.less on line 2, column 8:      | /shop/site.less    | 2  | 8
            ERROR in ./src/index.js 5:0-24                                                     | src/index.js       | 5  | 0
            Build file '/my shop/build.gradle' line: 6                                         | /my shop/build.gradle | 6 | 0
            e: file:///my%20shop/Cart.kt:12:5 Unresolved reference: tax                        | /my shop/Cart.kt   | 12 | 5
            e: /shop/Cart.kt: (12, 5): Unresolved reference: tax                               | /shop/Cart.kt      | 12 | 5
            /shop/Cart.groovy: 3: unable to resolve class Tax                                  | /shop/Cart.groovy  | 3  | 0
            src/main.js:1:7: ERROR: Could not resolve "x"                                      | src/main.js        | 1  | 7
            """)
    void anErrorNamesItsPlace(String text, String file, int line, int column) {
        assertThat(ProblemMatcher.find(text, FOLDER).orElseThrow())
                .extracting(Problem::file, Problem::line, Problem::column)
                .containsExactly(Optional.of(FOLDER.resolve(file)), line, column);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "BUILD FAILED",
                "npm error code ENOENT",
                "npm ERR! missing script",
                "[ERROR] Failed to execute goal",
                "TypeError: x is not a function",
                "error Command failed.",
                "✘ [ERROR] Could not resolve"
            })
    void anErrorNeedsNoPlace(String text) {
        assertThat(ProblemMatcher.find(text, FOLDER)).contains(new Problem(text, Optional.empty(), 0, 0));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Found 0 errors.",
                "Tests run: 4, Errors: 0",
                "[javac] /a/Error.java:3: warning: old",
                "[copy] Copying error.html",
                "Buildfile: /shop/build.xml",
                "[ERROR]",
                "errors.js 4 kB"
            })
    void otherLinesAreNoErrors(String text) {
        assertThat(ProblemMatcher.find(text, FOLDER)).isEmpty();
    }
}
