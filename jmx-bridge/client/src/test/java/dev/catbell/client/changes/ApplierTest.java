package dev.catbell.client.changes;

import static dev.catbell.client.changes.SimulatedUser.ALL;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.api.changes.Change;
import dev.catbell.client.env.Environment;
import dev.catbell.client.nodes.SimulatedNode.Fault;
import dev.catbell.client.nodes.Target;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class ApplierTest extends TwoNodesTestBase {
    @Test
    void aBatchSharesOneIdAndKeepsItsOrder() {
        WriteReport report =
                user.changes().apply(ALL, List.of(Edit.config("a", "1"), Edit.config("a", "2")), Term.KEPT);

        String batch = report.ids().get(0);
        assertThat(first.ledger.changes()).map(Change::id).containsExactly(batch + ".1", batch + ".2");
        assertThat(second.values()).containsExactly("a=1", "a=2");
    }

    @Test
    void aNameIsMatchedInAnyLetterCase() {
        user.changes().apply(Target.nodes("SHOP-2"), List.of(Edit.config("a", "1")), Term.KEPT);

        assertThat(first.values()).isEmpty();
        assertThat(second.values()).containsExactly("a=1");
    }

    @Test
    void aPreviewChangesAndStoresNothing() throws IOException {
        assertThat(user.changes()
                        .preview(ALL, List.of(Edit.config("a", "1")), Term.KEPT)
                        .succeeded())
                .isTrue();

        assertThat(first.values()).isEmpty();
        assertThat(user.outboxText()).isEmpty();
    }

    @Test
    void aLaterChangeWinsOverOneFromAClockThatIsAhead() {
        colleague.set("a", "earlier", Term.KEPT);
        user.set("a", "later", Term.KEPT);

        assertThat(first.values()).containsExactly("a=earlier", "a=later");
    }

    @Test
    void aLaterChangeWinsAlsoWhenNoNodeCanTellItsStamps() {
        colleague.set("a", "first", Term.KEPT);
        user.set("a", "second", Term.KEPT);
        first.goDown();
        second.goDown();
        user.restartApp(Environment.Access.OPEN);

        user.set("a", "third", Term.KEPT);
        first.comeBack();
        user.catchUp();

        assertThat(first.values()).containsExactly("a=first", "a=second", "a=third");
    }

    @Test
    void aChangeThatEveryNodeRefusesIsNotKeptForLater() throws IOException {
        first.ledger.refusedKeys.add("a");
        second.goDown();

        assertThat(user.set("a", "1", Term.KEPT).ids()).isEmpty();
        assertThat(user.outboxText()).isEmpty();
    }

    @Test
    void anUnknownOutcomeCanBeUndoneAndIsSettledEvenIfTheOtherNodesRefused() {
        first.ledger.refusedKeys.add("a");
        second.onApply(Fault.REPLY_LOST);

        WriteReport report = user.set("a", "1", Term.UNTIL_RESTART);
        second.comeBack();

        assertThat(report.ids()).containsExactly(second.ledger.changes().get(0).id());
        assertThat(user.catchUp()).singleElement().asString().endsWith("is applied.");
    }

    @Test
    void aSecretIsNotStoredEvenIfOnlyANodeKnowsItForOne() throws IOException {
        second.onApply(Fault.REQUEST_LOST);

        WriteReport report = user.set("merchant.account", "m4rk3r", Term.KEPT);
        user.set("db.password", "m4rk3r", Term.UNTIL_RESTART);

        assertThat(report.summary()).doesNotContain("m4rk3r");
        assertThat(user.outboxText())
                .contains("merchant.account", "db.password")
                .doesNotContain("m4rk3r");
    }
}
