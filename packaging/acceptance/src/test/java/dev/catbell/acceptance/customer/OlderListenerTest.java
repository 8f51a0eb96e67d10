package dev.catbell.acceptance.customer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.acceptance.Shell;
import dev.catbell.api.MBeanNames;
import dev.catbell.api.changes.ActiveChange;
import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.api.changes.ChangesMXBean;
import dev.catbell.api.changes.Lifetime;
import dev.catbell.api.health.HealthMXBean;
import dev.catbell.api.health.SampledStacks;
import dev.catbell.api.node.NodeMXBean;
import dev.catbell.api.node.NodeState;
import dev.catbell.api.node.NodeStatus;
import dev.catbell.testkit.FakeNode;
import java.nio.file.Path;
import java.util.List;
import javax.management.StandardMBean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A released listener keeps no lines and no stacks, and samples no route. */
class OlderListenerTest {
    /** The operation that a released listener has. */
    public interface ReleasedHealthMXBean {
        SampledStacks sample(int millis);
    }

    @Test
    void itSaysWhatNeedsANewerOne(@TempDir Path home) throws Exception {
        Shell user = new Shell(home);
        Change change = new Change(
                "a1",
                ChangeKinds.REQUEST_LOG,
                "shop only path:/cart",
                "DEBUG",
                List.of(),
                List.of(),
                "",
                "ada",
                1,
                1,
                Lifetime.RESTART,
                0,
                0);
        NodeStatus status = new NodeStatus(
                "old",
                List.of(),
                NodeState.READY,
                "old",
                0,
                0,
                0,
                0,
                0,
                List.of(),
                List.of(),
                List.of(),
                1,
                1,
                0,
                false,
                false,
                null);
        ReleasedHealthMXBean health = millis -> new SampledStacks(millis, 1, List.of());
        try (FakeNode node = new FakeNode()
                .serving(NodeMXBean.class, (method, arguments) -> status)
                .serving(
                        ChangesMXBean.class,
                        (method, arguments) -> method.equals("getActive")
                                ? List.of(new ActiveChange(change, ActiveChange.Standing.IN_FORCE, false, ""))
                                : List.of())) {
            node.mbeans()
                    .registerMBean(
                            new StandardMBean(health, ReleasedHealthMXBean.class, true),
                            MBeanNames.of(HealthMXBean.class));

            assertThat(user.ok("changes --node", node.address()).all())
                    .contains("matched: cannot tell without a newer listener");
            assertThat(user.ok("changes --json --node", node.address())
                            .json()
                            .get(0)
                            .path("matched")
                            .isNull())
                    .isTrue();
            for (String line : List.of("log tail --change a1", "profile --duration 1s --route /cart")) {
                Shell.Run run = user.run(line + " --node", node.address());
                assertThat(run.status()).isEqualTo(1);
                assertThat(run.err()).contains("need a newer listener");
            }
        }
    }
}
