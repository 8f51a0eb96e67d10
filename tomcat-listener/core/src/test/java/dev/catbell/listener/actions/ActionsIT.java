package dev.catbell.listener.actions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.catbell.api.actions.Action;
import dev.catbell.api.actions.ActionField;
import dev.catbell.api.actions.ActionsMXBean;
import dev.catbell.api.changes.ChangesMXBean;
import dev.catbell.api.changes.JournalEntry;
import dev.catbell.api.logging.LoggingMXBean;
import dev.catbell.api.node.ThreadsMXBean;
import dev.catbell.common.secrets.Secrets;
import dev.catbell.common.threads.DaemonThreads;
import dev.catbell.listener.Nodes;
import dev.catbell.testkit.TestTomcat;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ActionsIT {
    private static final List<String> FIELDS =
            List.of("catalog=a=b", "BatchSize= 5", "mode=delta", "languages=de, en", "password=" + Nodes.MARKER);

    private final TestTomcat tomcat = Nodes.shared();
    private final ActionsMXBean actions = tomcat.mxbean(ActionsMXBean.class);

    @Test
    void buildsATypedFormFromAPlainMXBean() {
        assertThat(actions.getActions()).extracting(Action::name).containsExactly("Catalog.block", "Catalog.reindex");
        assertThat(actions.getActions().get(1).fields())
                .containsExactly(
                        new ActionField("catalog", "", ActionField.Type.TEXT, true, List.of(), false),
                        new ActionField("batchSize", "", ActionField.Type.INTEGER, true, List.of(), false),
                        new ActionField("mode", "", ActionField.Type.CHOICE, true, List.of("FULL", "DELTA"), false),
                        new ActionField("dryRun", "", ActionField.Type.FLAG, false, List.of(), false),
                        new ActionField("boost", "", ActionField.Type.DECIMAL, false, List.of(), false),
                        new ActionField("languages", "", ActionField.Type.LIST, true, List.of(), false),
                        new ActionField("password", "", ActionField.Type.TEXT, true, List.of(), true));
    }

    @Test
    void runsAndJournalsWithoutTheSecret() {
        assertThat(actions.run("catalog.reindex", FIELDS, "ana"))
                .isEqualTo("Indexed a=b 5 DELTA false null [de, en] with password=" + Secrets.MASK);

        JournalEntry entry = lastEntry();
        assertThat(entry)
                .extracting(JournalEntry::event, JournalEntry::key, JournalEntry::author)
                .containsExactly("action", "Catalog.reindex", "ana");
        assertThat(entry.detail()).contains("mode=delta").doesNotContain(Nodes.MARKER);
    }

    @ParameterizedTest
    @CsvSource({
        "0, 'catalog= ', catalog is required",
        "1, batchSize=99999999999, batchSize takes a whole number",
        "2, mode=half, 'one of FULL, DELTA'",
        "2, mood=full, Did you mean mode?",
        "2, mode, FIELD=VALUE",
        "0, catalog=unknown, Catalog.reindex failed: There is no catalog"
    })
    void refusesBadFields(int place, String field, String message) {
        List<String> fields = new ArrayList<>(FIELDS);
        fields.set(place, field);

        assertThatThrownBy(() -> actions.run("Catalog.reindex", fields, "ana"))
                .isExactlyInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(message);
    }

    @Test
    void anActionThatBlocksHoldsUpNothingElse() {
        CompletableFuture<String> blocked = CompletableFuture.supplyAsync(
                () -> actions.run("Catalog.block", List.of("seconds=3600"), "ana"),
                work -> DaemonThreads.start("blocked", work));

        await().atMost(Nodes.PATIENCE)
                .until(() -> tomcat.mxbean(ThreadsMXBean.class).getDump().contains("Catalog.block("));
        assertThat(tomcat.mxbean(LoggingMXBean.class)
                        .setLevel("com.shop.cart", "DEBUG")
                        .after())
                .isEqualTo("DEBUG");
        assertThat(blocked).isNotDone();
    }

    private JournalEntry lastEntry() {
        List<JournalEntry> history = tomcat.mxbean(ChangesMXBean.class).getRecentHistory();
        return history.get(history.size() - 1);
    }
}
