package dev.catbell.listener.changes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.JournalEntry;
import dev.catbell.api.changes.Lifetime;
import dev.catbell.common.changes.RecordFormat;
import dev.catbell.listener.state.StateFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens the files of a released node, and the state that it sent over the relay at {@link #SOON_AFTER}. */
class ReleasedJournalTest {
    private static final Path RELEASED = Path.of("src/test/resources/released");
    private static final long SOON_AFTER = 1797871900000L;
    private static final String BANNER = "Grüße\t50% \\ off\nnow";

    @TempDir
    Path state;

    @BeforeEach
    void copyTheStateFolder() throws IOException {
        for (String name : List.of("changes.journal", "history.journal", "journal.key")) {
            Files.copy(RELEASED.resolve(name), state.resolve(name));
        }
    }

    @Test
    void everyFieldOfEveryRecordIsRead() {
        try (StateFolder folder = new StateFolder(() -> state)) {
            RecordFormat.Read<ChangeFact> read =
                    new JournalFile(folder, new ChangeKindRegistry(List.of()), () -> 0).load();

            assertThat(read.damaged()).isZero();
            assertThat(read.items())
                    .map(ReleasedJournalTest::describe)
                    .containsExactly(
                            "Expired[id=b90fc18e, revision=0]",
                            "Undone[id=98c0acc5, author=second-author]",
                            "Expired[id=fb86a4a1, revision=0]",
                            "c3714dd7 log com.shop.cart=DEBUG [storefront, api] [] staging first-author 1797871827685 1797871827685 KEPT 0",
                            "4b6135d0 config shop.banner=" + BANNER
                                    + " [] [shop-1] staging first-author 1797871827805 1797871827805 TIMED 1797871827893 until 1797889827897",
                            "fdd0c00c config payment.secret=s3cret-value [] [] staging first-author 1797871827948 1797871827948 KEPT 0",
                            "04c87807 config shop.legacy=null [] [] staging first-author 1797871828000 1797871828000 KEPT 0",
                            "2683274b endpoint shop/getCart=disabled [] [] staging first-author 1797871828104 1797871828104 KEPT 0",
                            "98fa98e2 config shop.passing=null [] [] staging second-author 1797871831423 1797871831423 RESTART 0");
        }
    }

    @Test
    void aKeptSecretIsInForceAgain() {
        try (InProcessNode node = new InProcessNode(state, () -> SOON_AFTER)) {
            assertThat(node.engine.foundDamage()).isFalse();
            assertThat(System.getProperty("payment.secret")).isEqualTo("s3cret-value");
        }
    }

    @Test
    void theHistoryIsReadWholeAndContinued() {
        try (InProcessNode node = new InProcessNode(state, () -> SOON_AFTER)) {
            List<JournalEntry> history = node.changes.getHistory();

            assertThat(history)
                    .map(JournalEntry::event)
                    .containsExactly(
                            "applied",
                            "restarted",
                            "applied",
                            "applied",
                            "extended",
                            "applied",
                            "applied",
                            "applied",
                            "applied",
                            "undone",
                            "applied",
                            "expired",
                            "cache-cleared",
                            "action",
                            "applied",
                            "restarted");
            assertThat(history)
                    .contains(
                            new JournalEntry(
                                    3,
                                    1797871827761L,
                                    "applied",
                                    "c3714dd7",
                                    "log",
                                    "com.shop.cart",
                                    "INFO",
                                    "DEBUG",
                                    "first-author",
                                    "until it is undone"),
                            new JournalEntry(
                                    4,
                                    1797871827832L,
                                    "applied",
                                    "4b6135d0",
                                    "config",
                                    "shop.banner",
                                    null,
                                    BANNER,
                                    "first-author",
                                    "for 1 h"),
                            new JournalEntry(
                                    10,
                                    1797871828218L,
                                    "undone",
                                    "98c0acc5",
                                    "config",
                                    "shop.mode",
                                    "test",
                                    null,
                                    "second-author",
                                    ""),
                            new JournalEntry(
                                    13,
                                    1797871831322L,
                                    "cache-cleared",
                                    "",
                                    "",
                                    "products",
                                    null,
                                    null,
                                    "second-author",
                                    "products in /shop"));
            assertThat(history.get(15).sequence()).isEqualTo(16);
        }
    }

    @Test
    void aReleasedNodeCanReadWhatThisOneSendsOverTheRelay() throws IOException {
        try (InProcessNode node = new InProcessNode(state, () -> SOON_AFTER)) {
            assertThat(node.engine.sharedState())
                    .asString(UTF_8)
                    .isEqualTo(Files.readString(RELEASED.resolve("relay-state")));
        }
    }

    @Test
    void whatAReleasedNodeSendsOverTheRelayIsTakenInWhole(@TempDir Path empty) throws IOException {
        byte[] released = Files.readAllBytes(RELEASED.resolve("relay-state"));
        try (InProcessNode node = new InProcessNode(empty, () -> 1_000_000)) {
            node.engine.merge(released);

            assertThat(System.getProperty("payment.secret")).isEqualTo("s3cret-value");
            assertThat(node.engine.sharedState()).asString(UTF_8).isEqualTo(new String(released, UTF_8));
        }
    }

    private static String describe(ChangeFact fact) {
        if (!(fact instanceof ChangeFact.Made made)) {
            return fact.toString();
        }
        Change change = made.change();
        return "%s %s %s=%s %s %s %s %s %s %s %s %s"
                        .formatted(
                                change.id(),
                                change.kind(),
                                change.key(),
                                change.value(),
                                change.groups(),
                                change.nodes(),
                                change.environment(),
                                change.author(),
                                change.time(),
                                change.stamp(),
                                change.lifetime(),
                                change.revision())
                + (change.lifetime() == Lifetime.TIMED ? " until " + made.deadline() : "");
    }
}
