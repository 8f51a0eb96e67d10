package dev.catbell.listener.exceptions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.api.exceptions.ExceptionGroup.Novelty;
import dev.catbell.listener.state.StateFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReleasedKnownExceptionsTest {
    private static final String THROWN_AT = "com.shop.Cart.doGet(Cart.java:4)";
    private static final GroupKey EXCEPTION =
            new GroupKey("java.lang.IllegalStateException", THROWN_AT, true, THROWN_AT, "");
    private static final GroupKey WARNING = new GroupKey("", "com.shop.Cart.doGet(Cart.java:5)", true, "", "com.shop");

    @Test
    void anExceptionAndAWarningOfTheReleaseAreStillKnown(@TempDir Path state) throws IOException {
        Files.copy(Path.of("src/test/resources/released", KnownExceptions.FILE), state.resolve(KnownExceptions.FILE));

        try (StateFolder folder = new StateFolder(() -> state)) {
            KnownExceptions known = new KnownExceptions(folder);

            assertThat(known.noveltyOf(EXCEPTION.fingerprint())).isEqualTo(Novelty.KNOWN);
            assertThat(known.noveltyOf(WARNING.fingerprint())).isEqualTo(Novelty.KNOWN);
            assertThat(known.noveltyOf(
                            new GroupKey("java.io.IOException", THROWN_AT, true, THROWN_AT, "").fingerprint()))
                    .isEqualTo(Novelty.NEW);
        }
    }

    /** The app merges the groups of old and new nodes by their ids. */
    @Test
    void groupsKeepTheirIds() {
        assertThat(EXCEPTION.id()).isEqualTo("9d96d9da");
        assertThat(WARNING.id()).isEqualTo("ee3badd8");
    }
}
