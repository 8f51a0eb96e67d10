package dev.catbell.listener.exceptions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.api.exceptions.ExceptionGroup;
import dev.catbell.api.exceptions.ExceptionSummary;
import dev.catbell.common.logging.LogLevel;
import dev.catbell.common.secrets.KnownSecrets;
import dev.catbell.listener.logging.CapturedEvent;
import dev.catbell.listener.logging.LoggedEvent;
import dev.catbell.listener.stacks.ApplicationClasses;
import dev.catbell.listener.state.StateFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExceptionRecorderTest {
    private final AtomicLong clock = new AtomicLong(1000);
    private final ExceptionRecorder recorder = new ExceptionRecorder(clock::get, 600_000, 400_000);

    @Test
    void anExceptionWithoutFramesThatTheJvmSharesCountsOncePerRequest() {
        Throwable shared = thrownAt(new NullPointerException());
        String thread = Thread.currentThread().getName();

        for (int request = 0; request < 3; request++) {
            log("tomcat", thread, shared);
            log("tomcat", "another", shared);
            escape(shared);
        }

        assertThat(groups().stream().mapToLong(ExceptionGroup::count).sum()).isEqualTo(6);
        assertThat(groups().stream().mapToLong(ExceptionGroup::escaped).sum()).isEqualTo(3);
    }

    @Test
    void anAsynchronousLoggerThatReportsAfterTheEscapeAddsNoCount() {
        Throwable failure = thrownAt(new IllegalStateException("locked"), "org.hibernate.Session", "com.shop.Cart");

        escape(new RuntimeException(failure));
        log("com.shop.Cart", "http-1", failure);

        assertThat(groups()).singleElement().satisfies(group -> {
            assertThat(group.count()).isEqualTo(1);
            assertThat(group.place()).isEqualTo("com.shop.Cart.run(Source.java:7)");
            assertThat(group.routes()).containsExactly("GET /cart");
        });
        assertThat(recorder.lines().lines()).hasSize(1);
    }

    @Test
    void everNewPlacesAndHugeMessagesStayBoundedAndTheLossIsTold() {
        for (int place = 0; place < 1000; place++) {
            clock.addAndGet(10);
            log("shop", "http-1", thrownAt(new IllegalStateException("слово ".repeat(10_000)), "com.shop.Job" + place));
        }

        ExceptionSummary summary = recorder.summary(fingerprint -> ExceptionGroup.Novelty.UNKNOWN);
        assertThat(summary.groups()).hasSize(ExceptionRecorder.MOST_GROUPS);
        assertThat(summary.groups().get(0).place()).startsWith("com.shop.Job999.");
        assertThat(summary.droppedGroups()).isEqualTo(800);
        assertThat(summary.toString().length() + recorder.lines().toString().length())
                .isLessThan(500_000);
        assertThat(summary.groups().get(0).sample().trace()).contains("at com.shop.Job999");
        assertThat(recorder.lines().lastDropped()).isPositive();
    }

    @Test
    void aCircleOfCausesEndsAndTheApplicationsFrameIsShownHoweverDeep() {
        String[] classes = Stream.concat(
                        Stream.generate(() -> "org.hibernate.Session").limit(100), Stream.of("com.shop.Cart"))
                .toArray(String[]::new);
        Throwable inner = thrownAt(new IOException("reset"), classes);
        Throwable outer = thrownAt(new IllegalStateException("failed", inner), "com.shop.Cart");
        inner.initCause(outer);

        log("shop", "http-1", outer);

        assertThat(groups().get(0).sample().trace())
                .startsWith("java.io.IOException: reset\n\tat org.hibernate.")
                .contains(
                        "\t... 70 more\n\tat com.shop.Cart.run(Source.java:7)\nWrapped by: java.lang.IllegalStateException: failed");
    }

    @Test
    void theRootOfAChainOfAnyLengthIsFound_alsoIfItsMessageThrows() {
        Throwable chain = thrownAt(
                new IllegalStateException() {
                    @Override
                    public String getMessage() {
                        throw new AssertionError();
                    }
                },
                "com.shop.Cart");
        for (int depth = 0; depth < 500; depth++) {
            chain = new RuntimeException("retry", chain);
        }

        log("shop", "http-1", chain);

        assertThat(groups().get(0).place()).startsWith("com.shop.Cart.");
        assertThat(groups().get(0).sample().message()).isEqualTo("(its getMessage() threw java.lang.AssertionError)");
        assertThat(groups().get(0).sample().trace()).contains("Wrapped by at least 44 more");
    }

    @Test
    void behindAnAsynchronousLoggerWarningsAreNotCountedAsErrors() {
        for (LogLevel level : List.of(LogLevel.WARN, LogLevel.WARN, LogLevel.ERROR)) {
            recorder.logged(capture(level, "shop", "http-1", "Late", null), Optional.empty());
        }

        assertThat(groups())
                .extracting(group -> group.count() + " " + group.level())
                .containsExactlyInAnyOrder("2 WARN", "1 ERROR");
    }

    @Test
    void aUrlInAThreadsNameLosesItsSessionIdAndQuery() {
        log("shop", "http-1 /cart;jsessionid=MARK", thrownAt(new IllegalStateException(), "com.shop.Cart"));
        log("shop", "http-2 /login?mail=MARK", thrownAt(new IllegalStateException(), "com.shop.Login"));

        assertThat(List.of(groups().toString(), recorder.lines().toString()))
                .allSatisfy(shown -> assertThat(shown)
                        .contains("http-1 /cart;", "http-2 /login?…")
                        .doesNotContain("MARK"));
    }

    @Test
    void aDamagedFileMeansThatNoveltyIsUnknownAndIsWrittenAnew(@TempDir Path path) throws IOException {
        Files.writeString(path.resolve(KnownExceptions.FILE), "version=1\nseen=\\u12");
        try (StateFolder folder = new StateFolder(() -> path)) {
            KnownExceptions first = new KnownExceptions(folder);
            first.remember(List.of("old"), true);
            KnownExceptions second = new KnownExceptions(folder);
            second.remember(List.of("old", "new"), true);

            assertThat(first.noveltyOf("old")).isEqualTo(ExceptionGroup.Novelty.UNKNOWN);
            assertThat(second.noveltyOf("old")).isEqualTo(ExceptionGroup.Novelty.KNOWN);
            assertThat(second.noveltyOf("new")).isEqualTo(ExceptionGroup.Novelty.NEW);
        }
    }

    private void log(String logger, String thread, Throwable thrown) {
        recorder.logged(capture(LogLevel.ERROR, logger, thread, "Failed", thrown), Optional.empty());
    }

    private void escape(Throwable thrown) {
        recorder.escaped(
                capture(LogLevel.ERROR, "", Thread.currentThread().getName(), "", thrown), Optional.of("GET /cart"));
    }

    private CapturedEvent capture(LogLevel level, String logger, String thread, String message, Throwable thrown) {
        return new CapturedEvent(
                new LoggedEvent("JUL", clock.get(), level, logger, thread, message, thrown),
                new ApplicationClasses(name -> name.startsWith("com.shop.")),
                new KnownSecrets());
    }

    private List<ExceptionGroup> groups() {
        return recorder.summary(fingerprint -> ExceptionGroup.Novelty.UNKNOWN).groups();
    }

    private static Throwable thrownAt(Throwable thrown, String... classes) {
        thrown.setStackTrace(Stream.of(classes)
                .map(name -> new StackTraceElement(name, "run", "Source.java", 7))
                .toArray(StackTraceElement[]::new));
        return thrown;
    }
}
