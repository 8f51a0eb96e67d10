package dev.catbell.client.nodes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import dev.catbell.client.connect.LinkException;
import dev.catbell.client.env.Environment;
import dev.catbell.client.nodes.NodeResult.Kind;
import dev.catbell.client.nodes.SimulatedNode.Fault;
import dev.catbell.common.CatbellException;
import dev.catbell.common.files.CatbellHome;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FanOutTest {
    private static final Target PATIENT = Target.ALL.within(Duration.ofMinutes(1));

    private final SimulatedNode first = new SimulatedNode("shop-1", Clock.systemUTC(), "storefront");
    private final SimulatedNode second = new SimulatedNode("shop-2", Clock.systemUTC());
    private final CompletableFuture<Fault> thaw = new CompletableFuture<>();
    private final List<String> called = new CopyOnWriteArrayList<>();
    private Fleet fleet;

    @TempDir
    Path home;

    @AfterEach
    void close() {
        thaw.complete(Fault.NONE);
        fleet.close();
    }

    @Test
    void onlyTargetedNodesAreCalled() {
        Results<String> results = fleetOf(second, first).write(Target.groups("storefront"), this::call);

        assertThat(results.all())
                .extracting(NodeResult::node, NodeResult::kind)
                .containsExactly(tuple("shop-1", Kind.ANSWERED), tuple("shop-2", Kind.SKIPPED));
        assertThat(called).containsExactly("shop-1");
    }

    @Test
    void aNodeBehindTwoAddressesIsCalledOnce() {
        assertThat(fleetOf(first, first).write(PATIENT, this::call).all()).hasSize(1);
        assertThat(called).containsExactly("shop-1");
    }

    @Test
    void aLostAnswerLeavesAWriteUnknownAndAReadUnreachable() {
        fleetOf(first);

        assertThat(kinds(fleet.write(PATIENT, throwing(new LinkException("lost")))))
                .containsExactly(Kind.UNKNOWN);
        assertThat(kinds(fleet.read(PATIENT, throwing(new LinkException("lost")))))
                .containsExactly(Kind.UNREACHABLE);
        assertThat(kinds(fleet.write(PATIENT, throwing(new ClassCastException()))))
                .containsExactly(Kind.UNKNOWN);
        assertThat(kinds(fleet.write(PATIENT, throwing(new CatbellException("no")))))
                .containsExactly(Kind.FAILED);
    }

    @Test
    void aNodeThatGivesNoStatusIsNotWrittenTo() {
        second.goDown();

        assertThat(kinds(fleetOf(first, second).write(PATIENT, this::call)))
                .containsExactlyInAnyOrder(Kind.ANSWERED, Kind.UNREACHABLE);
        assertThat(called).containsExactly("shop-1");
    }

    @Test
    void aFrozenNodeHoldsUpNoOtherAndIsStillCalledWithinTheDeadline() {
        second.network = method -> thaw.join();
        List<Results<String>> interim = new CopyOnWriteArrayList<>();
        fleetOf(first, second);

        CompletableFuture<Results<String>> whole =
                CompletableFuture.supplyAsync(() -> fleet.read(PATIENT, this::call, interim::add));
        await().atMost(PATIENT.timeout()).until(() -> !interim.isEmpty() && !called.isEmpty());

        assertThat(kinds(interim.get(0))).contains(Kind.PENDING);
        assertThat(called).containsExactly("shop-1");
        thaw.complete(Fault.NONE);
        assertThat(whole.join().values()).containsOnlyKeys("shop-1", "shop-2");
    }

    @Test
    void aWriteThatWasReportedUnreachableIsNeverSentLater() throws InterruptedException {
        // join() ignores the interrupt, like a status that arrives just as the deadline passes.
        first.network = method -> thaw.join();

        Results<String> results = fleetOf(first).write(Target.ALL.within(Duration.ofMillis(50)), this::call);
        thaw.complete(Fault.NONE);
        fleet.workers().shutdown();

        assertThat(fleet.workers().awaitTermination(1, TimeUnit.MINUTES)).isTrue();
        assertThat(kinds(results)).containsExactly(Kind.UNREACHABLE);
        assertThat(called).isEmpty();
    }

    @Test
    void aNodeThatFellSilentIsNotWaitedForAgainUntilItAnswers() {
        second.network = method -> thaw.join();
        fleetOf(first, second).read(Target.ALL.within(Duration.ofMillis(50)), this::call);
        await().atMost(PATIENT.timeout())
                .until(() -> !fleet.read(Target.ALL.within(Duration.ofMillis(500)), this::call)
                        .values()
                        .isEmpty());

        Results<String> results = CompletableFuture.supplyAsync(
                        () -> fleet.read(Target.ALL.within(Duration.ofDays(1)), this::call))
                .orTimeout(1, TimeUnit.MINUTES)
                .join();

        assertThat(results.values()).containsOnlyKeys("shop-1");
        thaw.complete(Fault.NONE);
        await().atMost(PATIENT.timeout())
                .until(() -> fleet.read(PATIENT, this::call).complete());
    }

    private Fleet fleetOf(SimulatedNode... nodes) {
        fleet = SimulatedNode.fleetOf(new CatbellHome(home), Environment.Access.OPEN, List.of(nodes));
        return fleet;
    }

    private String call(Node node) {
        called.add(node.name());
        return "done";
    }

    private static Function<Node, String> throwing(RuntimeException failure) {
        return node -> {
            throw failure;
        };
    }

    private static List<Kind> kinds(Results<String> results) {
        return results.all().stream().map(NodeResult::kind).toList();
    }
}
