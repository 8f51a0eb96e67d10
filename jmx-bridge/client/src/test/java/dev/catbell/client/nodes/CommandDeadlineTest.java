package dev.catbell.client.nodes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.client.env.Environment;
import dev.catbell.client.internal.absence.Troubles;
import dev.catbell.client.nodes.internal.Deadline;
import dev.catbell.common.files.CatbellHome;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Each target here allows a day, so only the command's deadline can end a call on a frozen node. */
@Timeout(120)
class CommandDeadlineTest {
    private static final Target ENDLESS = Target.ALL.within(Duration.ofDays(1));

    private final SimulatedNode healthy = new SimulatedNode("shop-1", Clock.systemUTC());
    private final SimulatedNode other = new SimulatedNode("shop-2", Clock.systemUTC());
    private final CompletableFuture<SimulatedNode.Fault> thaw = new CompletableFuture<>();
    private Fleet fleet;

    @BeforeEach
    void meetTheNodes(@TempDir Path home) {
        fleet = SimulatedNode.fleetOf(new CatbellHome(home), Environment.Access.OPEN, List.of(healthy, other));
        fleet.read(ENDLESS, Node::name);
    }

    @AfterEach
    void close() {
        thaw.complete(SimulatedNode.Fault.NONE);
        fleet.close();
    }

    @Test
    void aFrozenNodeLeavesTheOthersTimeForTheLaterParts() {
        other.network = method -> thaw.join();
        Deadline deadline = keepTo(Duration.ofSeconds(4));

        Results<String> first = fleet.read(ENDLESS, Node::name);
        Results<String> last = deadline.as(Deadline.Part.LAST, () -> fleet.read(ENDLESS, Node::name));

        assertThat(first.values()).containsOnlyKeys("shop-1");
        assertThat(last.values()).containsOnlyKeys("shop-1");
        assertThat(Troubles.byNode(last)).singleElement().asString().startsWith("shop-2: No answer within 4.0 s");
    }

    @Test
    void aNodeThatHangsInAnOptionalPartStillAnswersTheNext() {
        Deadline deadline = keepTo(Duration.ofSeconds(4));

        deadline.as(Deadline.Part.OPTIONAL, () -> fleet.read(ENDLESS, node -> thaw.join()));

        assertThat(fleet.read(ENDLESS, Node::name).values()).containsOnlyKeys("shop-1", "shop-2");
    }

    @Test
    void noWriteBeginsAfterTheDeadline_untilItIsPostponed() {
        List<String> written = new CopyOnWriteArrayList<>();
        Deadline deadline = keepTo(Duration.ZERO);

        Results<Boolean> late = fleet.write(ENDLESS, node -> written.add(node.name()));

        assertThat(late.all()).extracting(NodeResult::kind).containsOnly(NodeResult.Kind.UNREACHABLE);
        assertThat(written).isEmpty();
        deadline.postpone(Duration.ofMinutes(1));
        assertThat(deadline.as(Deadline.Part.LAST, () -> fleet.write(ENDLESS, node -> written.add(node.name())))
                        .complete())
                .isTrue();
    }

    private Deadline keepTo(Duration timeout) {
        Deadline deadline = new Deadline(timeout);
        fleet.keepTo(deadline);
        return deadline;
    }
}
