package dev.catbell.builder.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OutputBufferTest {
    private final OutputBuffer buffer = new OutputBuffer();

    @Test
    void aReaderThatFellBehindLearnsHowMuchItMissedAndErrorsAreKept() {
        buffer.add(
                "web",
                false,
                List.of(new Span("BUILD FAILED", Colour.DEFAULT, false)),
                ProblemMatcher.find("BUILD FAILED", Path.of(".")));
        IntStream.range(1, OutputBuffer.MAX_LINES + 10).forEach(number -> add("line " + number));

        OutputBuffer.Page page = buffer.read(4, 2);

        assertThat(page.lines()).extracting(OutputLine::text).containsExactly("line 10", "line 11");
        assertThat(page.dropped()).isEqualTo(6);
        assertThat(page.cursor()).isEqualTo(12);
        assertThat(buffer.read(buffer.end(), 10).lines()).isEmpty();
        assertThat(buffer.problems()).extracting(OutputLine::text).containsExactly("BUILD FAILED");
    }

    @Test
    void fewerLongLinesAreKept() {
        String line = "x".repeat(8000);
        IntStream.range(0, 5000).forEach(number -> add(line));

        assertThat(buffer.read(0, 5000).lines()).hasSizeBetween(1000, 1500);
    }

    @Test
    void pollingBesideWritersGivesEachLineOnceAndInOrder() {
        Runnable writer = () -> IntStream.range(0, 10_000).forEach(number -> add("line"));
        CompletableFuture<Void> writers =
                CompletableFuture.allOf(CompletableFuture.runAsync(writer), CompletableFuture.runAsync(writer));
        List<Long> numbers = new ArrayList<>();
        for (long cursor = 0; !writers.isDone() || cursor < buffer.end(); ) {
            OutputBuffer.Page page = buffer.read(cursor, 500);
            page.lines().forEach(line -> numbers.add(line.number()));
            cursor = page.cursor();
        }

        assertThat(numbers)
                .isEqualTo(java.util.stream.LongStream.range(0, 20_000).boxed().toList());
    }

    private void add(String text) {
        buffer.add("web", false, List.of(new Span(text, Colour.DEFAULT, false)), Optional.empty());
    }
}
