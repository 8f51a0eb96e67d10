package dev.catbell.client.changes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.client.env.Environment;
import dev.catbell.client.nodes.Target;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class UndoerTest extends TwoNodesTestBase {
    @Test
    void undoingAllReachesASecretOnANodeThatIsAway() throws IOException {
        user.changes().apply(Target.nodes("shop-2"), List.of(Edit.config("db.password", "hunter2")), Term.KEPT);
        assertThat(user.outboxText()).doesNotContain("hunter2");
        user.restartApp(Environment.Access.OPEN);
        second.goDown();

        user.changes().undoAll(SimulatedUser.ALL);
        second.comeBack();
        assertThat(second.values()).hasSize(1);
        user.catchUp();

        assertThat(second.values()).isEmpty();
    }
}
