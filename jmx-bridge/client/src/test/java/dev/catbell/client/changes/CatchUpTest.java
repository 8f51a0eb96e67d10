package dev.catbell.client.changes;

import static dev.catbell.client.changes.SimulatedUser.ALL;
import static dev.catbell.client.changes.SimulatedUser.TIMEOUT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.api.changes.Change;
import dev.catbell.client.env.Environment;
import dev.catbell.client.nodes.SimulatedNode.Fault;
import dev.catbell.client.nodes.Target;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class CatchUpTest extends TwoNodesTestBase {
    @Test
    void aNodeGetsWhatWasMeantForItFromTheOtherNodesWithTheTimeThatIsLeft() {
        second.goDown();
        colleague.set("timed", "1", ONE_HOUR);
        colleague.set("passing", "1", Term.UNTIL_RESTART);
        colleague.changes().apply(Target.groups("storefront"), List.of(Edit.config("elsewhere", "1")), Term.KEPT);
        clock.advance(Duration.ofMinutes(20));
        second.comeBack();

        assertThat(user.catchUp()).singleElement().asString().startsWith("shop-2 caught up on timed");
        assertThat(second.ledger.changes())
                .map(Change::remainingMillis)
                .containsExactly(Duration.ofMinutes(40).toMillis());
        assertThat(user.catchUp()).isEmpty();
    }

    @Test
    void aColleaguesUndoEndsWhatThisMachineStillOwed() {
        second.goDown();
        List<String> ids = user.set("a", "1", Term.KEPT).ids();
        colleague.changes().undo(ids, TIMEOUT);
        user.catchUp();
        first.goDown();
        second.comeBack();

        user.catchUp();

        assertThat(second.values()).isEmpty();
    }

    @Test
    void aMissedExtensionArrivesAlsoAfterTheOldEnd() {
        String id = user.set("a", "1", ONE_HOUR).ids().get(0);
        second.goDown();
        colleague.changes().extend(id, Duration.ofHours(3), TIMEOUT);
        clock.advance(Duration.ofHours(2));
        second.comeBack();

        user.catchUp();

        assertThat(second.ledger.changes())
                .map(Change::remainingMillis)
                .containsExactly(Duration.ofHours(1).toMillis());
    }

    @Test
    void aChangeThatWasShortenedAndHasEndedEndsOnTheNodeThatMissedIt() {
        String id = user.set("a", "1", ONE_HOUR).ids().get(0);
        second.goDown();
        colleague.changes().extend(id, Duration.ofSeconds(1), TIMEOUT);
        clock.advance(Duration.ofMinutes(1));
        second.comeBack();

        assertThat(user.catchUp()).singleElement().asString().contains("shop-2", "has ended");
        clock.advance(Duration.ofMillis(1));

        assertThat(first.values()).isEmpty();
        assertThat(second.values()).isEmpty();
        assertThat(user.catchUp()).isEmpty();
    }

    @Test
    void aSecretIsPassedOnOnlyByTheAppThatSetIt() {
        second.goDown();
        user.set("db.password", "m4rk3r", Term.KEPT);
        second.comeBack();

        assertThat(colleague.catchUp()).singleElement().asString().contains("set it again");
        assertThat(second.values()).isEmpty();
        user.catchUp();
        assertThat(second.values()).containsExactly("db.password=m4rk3r");
    }

    @Test
    void aReadOnlyEnvironmentIsLeftAsItIs() {
        second.goDown();
        user.set("a", "1", Term.KEPT);
        second.comeBack();
        user.restartApp(Environment.Access.READ_ONLY);

        assertThat(user.catchUp()).isEmpty();
        assertThat(second.values()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(names = {"REQUEST_LOST", "REPLY_LOST", "DELAYED"})
    void anUnknownOutcomeIsSettledOnce(Fault fault) {
        second.onApply(fault);
        user.set("a", "1", Term.UNTIL_RESTART);
        second.comeBack();

        assertThat(user.catchUp()).singleElement().asString().endsWith("is applied.");
        second.receiveDelayedCalls();
        assertThat(second.values()).containsExactly("a=1");
        assertThat(user.catchUp()).isEmpty();
    }

    @Test
    void aChangeUntilRestartIsNotSentToTheNextStart() {
        second.onApply(Fault.REPLY_LOST);
        user.set("a", "1", Term.UNTIL_RESTART);
        second.restart();
        second.comeBack();

        assertThat(user.catchUp()).singleElement().asString().endsWith("is not active.");
        assertThat(second.values()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anUndoAlsoEndsAChangeThatNoNodeHasConfirmed(boolean byId) {
        first.onApply(Fault.REQUEST_LOST);
        second.onApply(Fault.DELAYED);
        List<String> ids = user.set("a", "1", Term.UNTIL_RESTART).ids();
        first.comeBack();
        second.comeBack();

        WriteReport undo =
                byId ? user.changes().undo(ids, TIMEOUT) : user.changes().undoAll(ALL);
        second.receiveDelayedCalls();
        user.catchUp();

        assertThat(undo.succeeded()).isTrue();
        assertThat(first.values()).isEmpty();
        assertThat(second.values()).isEmpty();
    }

    @Test
    void settlingDoesNotBringBackWhatAColleagueHasUndone() {
        second.onApply(Fault.REQUEST_LOST);
        List<String> ids = user.set("a", "1", Term.UNTIL_RESTART).ids();
        second.comeBack();
        colleague.changes().undo(ids, TIMEOUT);

        user.catchUp();

        assertThat(second.values()).isEmpty();
    }
}
