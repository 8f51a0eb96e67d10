package dev.catbell.client.changes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.Lifetime;
import dev.catbell.api.changes.Undo;
import dev.catbell.client.env.Environment;
import dev.catbell.client.nodes.SimulatedClock;
import dev.catbell.common.files.CatbellHome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutboxTest {
    private static final List<String> ANY = List.of();

    private final SimulatedClock clock = new SimulatedClock(1797871828375L);

    @TempDir
    Path home;

    @Test
    void theReleasedFileIsReadWhole() {
        Outbox released = outbox(Path.of("src/test/resources/released"), "Staging");

        assertThat(released.changes())
                .containsExactly(
                        new Change(
                                "c3714dd7",
                                "log",
                                "com.shop.cart",
                                "DEBUG",
                                List.of("storefront", "api"),
                                ANY,
                                "staging",
                                "first-author",
                                1797871827685L,
                                1797871827685L,
                                Lifetime.KEPT,
                                0,
                                0),
                        new Change(
                                "4b6135d0",
                                "config",
                                "shop.banner",
                                "Grüße\t50% \\ off\nnow",
                                ANY,
                                List.of("shop-1"),
                                "staging",
                                "first-author",
                                1797871827805L,
                                1797871827805L,
                                Lifetime.TIMED,
                                1797871827893L,
                                17_999_536),
                        new Change(
                                "04c87807",
                                "config",
                                "shop.legacy",
                                null,
                                ANY,
                                ANY,
                                "staging",
                                "first-author",
                                1797871828000L,
                                1797871828000L,
                                Lifetime.KEPT,
                                0,
                                0),
                        new Change(
                                "2683274b",
                                "endpoint",
                                "shop/getCart",
                                "disabled",
                                ANY,
                                ANY,
                                "staging",
                                "first-author",
                                1797871828104L,
                                1797871828104L,
                                Lifetime.KEPT,
                                0,
                                0),
                        new Change(
                                "fb86a4a1",
                                "config",
                                "shop.brief",
                                "yes",
                                ANY,
                                ANY,
                                "staging",
                                "second-author",
                                1797871828255L,
                                1797871828255L,
                                Lifetime.TIMED,
                                0,
                                900));
        assertThat(released.undos()).containsExactly(new Undo("98c0acc5", "second-author"));
        assertThat(released.unknownOutcomes())
                .containsExactly(new Outbox.UnknownOutcome(
                        "shop-1",
                        "1a29982f345-67319990807574c9",
                        new Change(
                                "d17cdd40",
                                "log",
                                "com.shop.search",
                                "TRACE",
                                ANY,
                                ANY,
                                "staging",
                                "second-author",
                                1797871831445L,
                                1797871831445L,
                                Lifetime.RESTART,
                                0,
                                0)));
    }

    @Test
    void aTimedChangeCountsDownWhileTheAppIsClosed() {
        outbox().recordChanges(List.of(timed("a")), change -> false);

        clock.advance(Duration.ofMillis(999));
        assertThat(outbox().changes()).map(Change::remainingMillis).containsExactly(1L);
        clock.advance(Duration.ofMillis(1));
        assertThat(outbox().changes()).isEmpty();
    }

    @Test
    void anExtensionReplacesTheChange() {
        outbox().recordChanges(List.of(timed("a")), change -> false);
        outbox().recordChanges(List.of(timed("a").withTimeLeft(7, 5_000)), change -> false);

        assertThat(outbox().changes()).containsExactly(timed("a").withTimeLeft(7, 5_000));
    }

    @Test
    void aSecretLastsOnlyAsLongAsTheApp() {
        Outbox running = outbox();
        running.recordChanges(
                List.of(timed("secret"), timed("plain")), change -> change.id().equals("secret"));

        assertThat(running.changes()).map(Change::id).containsExactlyInAnyOrder("secret", "plain");
        assertThat(outbox().changes()).map(Change::id).containsExactly("plain");
    }

    @Test
    void theUndoOfABatchDropsAllOfItAndNothingElse() {
        Outbox outbox = outbox();
        outbox.recordChanges(
                List.of(timed("a.1"), timed("a.2"), timed("ab")),
                change -> change.id().equals("a.2"));
        outbox.recordUnknownOutcomes(List.of(new Outbox.UnknownOutcome("shop-1", "start", timed("a.1"))));

        outbox.recordUndos(List.of(new Undo("a", "author")));

        assertThat(outbox.changes()).map(Change::id).containsExactly("ab");
        assertThat(outbox.unknownOutcomes()).isEmpty();
        assertThat(outbox.undos()).containsExactly(new Undo("a", "author"));
    }

    @Test
    void theOldestUndosAndUnknownOutcomesMakeRoom() {
        outbox().recordUndos(IntStream.rangeClosed(0, Outbox.MAX_UNDOS)
                .mapToObj(number -> new Undo("u" + number, ""))
                .toList());
        assertThat(outbox().undos()).as("one undo is never cut").hasSize(Outbox.MAX_UNDOS + 1);
        outbox().recordUndos(List.of(new Undo("later", "")));
        outbox().recordUnknownOutcomes(List.of(new Outbox.UnknownOutcome("gone", "start", timed("old"))));
        clock.advance(Duration.ofDays(8));
        outbox().recordUnknownOutcomes(List.of(new Outbox.UnknownOutcome("shop-1", "start", timed("new"))));

        assertThat(outbox().undos()).hasSize(Outbox.MAX_UNDOS).first().isEqualTo(new Undo("u2", ""));
        assertThat(outbox().unknownOutcomes()).map(Outbox.UnknownOutcome::node).containsExactly("shop-1");
    }

    @Test
    void appsThatWriteAtOnceLoseNothingAndEnvironmentsStayApart() {
        IntStream.range(0, 20)
                .parallel()
                .forEach(number -> outbox().recordChanges(List.of(timed("c" + number)), change -> false));

        assertThat(outbox().changes()).hasSize(20);
        assertThat(outbox(home, "other").changes()).isEmpty();
    }

    @Test
    void aFileThatIsCutAnywhereIsSetAsideAndKeepsItsWholeEntries() throws IOException {
        outbox().recordChanges(List.of(timed("a"), timed("b")), change -> false);
        outbox().recordUndos(List.of(new Undo("u", "author")));
        Path file = home.resolve("outbox/test.json");
        String whole = Files.readString(file);
        for (int length = 0; length < whole.length() - 2; length += 29) {
            String cut = whole.substring(0, length);
            Files.writeString(file, cut);
            long changes = Pattern.compile("\"since\" : \\d+\\s+}")
                    .matcher(cut)
                    .results()
                    .count();

            assertThat(outbox().changes()).as(cut).hasSize((int) changes);
            assertThat(outbox().repair())
                    .singleElement()
                    .asString()
                    .contains(ChangeText.count(changes, "change") + " and", "is lost");
            assertThat(outbox().repair()).isEmpty();
            assertThat(outbox().changes()).hasSize((int) changes);
            assertThat(Files.readString(home.resolve("outbox/test.json.damaged")))
                    .isEqualTo(cut);
            Files.delete(home.resolve("outbox/test.json.damaged"));
        }
    }

    @Test
    void jsonThatIsNoOutboxCountsAsDamageAndANewerFormatIsLeftAlone() throws IOException {
        Path file = Files.createDirectories(home.resolve("outbox")).resolve("test.json");
        for (String text : List.of(
                "{}",
                "[]",
                "null",
                "\0\0\0\0",
                "{\"changes\": 3}",
                "{\"changes\": [null, {}, {\"change\": {}}], \"undos\": [{}], \"doubts\": [7]}")) {
            Files.writeString(file, text);
            assertThat(outbox().unfinishedIds()).as(text).isEmpty();
            assertThat(outbox().repair()).as(text).hasSize(1);
            outbox().recordUndos(List.of(new Undo("a", "author")));
            assertThat(outbox().undos()).hasSize(1);
        }
        Files.writeString(file, "{\"version\": 2}");
        assertThatThrownBy(() -> outbox().repair()).hasMessageContaining("newer Catbell");
        assertThat(file).hasContent("{\"version\": 2}");
    }

    private Outbox outbox() {
        return outbox(home, "test");
    }

    private Outbox outbox(Path folder, String environment) {
        return new Outbox(
                new CatbellHome(folder),
                new Environment(environment, ANY, "", false, "", Environment.Access.OPEN),
                clock);
    }

    private Change timed(String id) {
        return new Change(
                id, "config", "key", "value", ANY, ANY, "test", "author", clock.millis(), 1, Lifetime.TIMED, 0, 1_000);
    }
}
