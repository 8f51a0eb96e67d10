package dev.catbell.listener.health;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.api.health.HealthFinding;
import dev.catbell.api.health.HealthPoint;
import dev.catbell.api.health.PoolUse;
import dev.catbell.api.threads.CodePlace;
import dev.catbell.common.notice.HealthEvent;
import dev.catbell.listener.stacks.Activity;
import dev.catbell.listener.stacks.PoolFamily;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

class FindingsTest {

    private static final long SECOND = Duration.ofSeconds(1).toNanos();
    private static final CodePlace IN_POOL =
            new CodePlace("com.shop.Dao.find(Dao.java:7)", true, "waiting for a database connection");

    private final FactRecorder recorder = new FactRecorder();
    private final List<HealthEvent> told = new ArrayList<>();
    private final Alarms alarms = new Alarms((event, title, evidence) -> told.add(event));

    @Test
    void aFullPoolThatTurnsOverIsNoFinding_howeverLongItIsFull() {
        assertThat(after(600, second -> List.of(pool("shop", 10, 20, second)), List.of(waiting(Duration.ZERO))))
                .isEmpty();
    }

    @Test
    void aPoolThatIsNotFullAndGivesNothingPointsToTheDatabase() {
        assertThat(after(3, second -> List.of(pool("shop", 0, 1, 0)), List.of(waiting(Duration.ofSeconds(5)))))
                .singleElement()
                .extracting(HealthFinding::evidence)
                .asString()
                .contains("0 of 10 connections in use", "database may be out of reach", IN_POOL.frame());
    }

    @Test
    void ofTwoExhaustedPoolsOfOneKindNeitherIsGivenTheOthersStacks() {
        assertThat(after(
                        3,
                        second -> List.of(pool("shop", 10, 1, 0), pool("reports", 10, 2, 0)),
                        List.of(waiting(Duration.ofSeconds(5)))))
                .extracting(HealthFinding::evidence)
                .hasSize(2)
                .noneMatch(evidence -> evidence.contains(IN_POOL.frame()));
    }

    @Test
    void aDrainedPoolForWhichNobodyWaitsDoesNotRing() {
        assertThat(after(31, second -> List.of(pool("shop", 10, 0, 0)), List.of()))
                .extracting(HealthFinding::alarm)
                .containsExactly(false);
    }

    @Test
    void aLongDownloadIsNoFinding_butALongCallOfAnotherServerIs() {
        assertThat(after(1, second -> List.of(), List.of(lasting(Activity.CLIENT))))
                .isEmpty();
        assertThat(after(1, second -> List.of(), List.of(lasting(Activity.CLIENT), lasting(Activity.SOCKET))))
                .singleElement()
                .extracting(HealthFinding::evidence)
                .asString()
                .startsWith("1 request has run for more than 30 s; 1 is waiting on a socket");
    }

    @Test
    void onlyTimeLostToCollectionIsEvidenceOfAFullHeap() {
        HealthHistory history = new HealthHistory();
        for (int second = 0; second <= 30; second += 2) {
            history.add(new HealthPoint(second * 1000L, 0, 0, 0, 990 << 20, 1000 << 20, 2, 50));
        }
        assertThat(judge(List.of(), List.of(), history.oldestFirst())).isEmpty();
        for (int second = 32; second <= 50; second += 2) {
            history.add(new HealthPoint(second * 1000L, 0, 0, 0, 990 << 20, 1000 << 20, 80, 50));
        }
        assertThat(judge(List.of(), List.of(), history.oldestFirst()).get(0).evidence())
                .contains("80% of the last 20 s", "990 of 1000 MB");
    }

    @Test
    void troubleThatComesAndGoesRingsOnce_andAgainAfterFiveQuietMinutes() {
        List<HealthFinding> exhausted = List.of(new HealthFinding("database-pool", "shop", true, "", ""));
        for (int second = 0; second < 1200; second++) {
            alarms.update(second * SECOND, second % 20 < 5 ? exhausted : List.of());
        }
        assertThat(told).containsOnlyOnce(HealthEvent.ALARM).endsWith(HealthEvent.RECOVERED);
        assertThat(alarms.current()).isEmpty();

        alarms.update(1600 * SECOND, exhausted);
        assertThat(told).endsWith(HealthEvent.ALARM);
    }

    @Test
    void aThreadThatHasComputedForLongIsFound_howeverManyHaveJustBegun() {
        CodePlace place = new CodePlace("com.shop.Feed.run(Feed.java:3)", true, "computing");
        List<HealthFacts.ComputingThread> threads = new ArrayList<>();
        for (int index = 0; index < 30; index++) {
            threads.add(new HealthFacts.ComputingThread("worker-" + index, place, 99, Duration.ofSeconds(3)));
        }
        threads.add(new HealthFacts.ComputingThread("feed", place, 99, Duration.ofMinutes(2)));

        assertThat(judge(List.of(), threads, List.of()))
                .extracting(HealthFinding::subject)
                .containsExactly("feed");
    }

    @Test
    void busyRequestThreadsWhoseRequestsAreNotSeenRingOnlyOnceConnectionsHaveQueuedForLong() {
        PoolUse full = new PoolUse("Tomcat", "http-8080", "Connector", 10, 10, 4);
        IntFunction<List<HealthFinding>> queuedFor = seconds -> judge(
                List.of(new HealthFacts.RequestThreads(
                        full, "exec-", Duration.ofMinutes(5), Duration.ofSeconds(seconds))),
                List.of(),
                List.of());

        assertThat(queuedFor.apply(5)).isEmpty();
        assertThat(queuedFor.apply(30))
                .extracting(HealthFinding::evidence)
                .containsExactly("All 10 request threads of http-8080 are busy. 4 more connections wait for a thread.");
    }

    private static List<HealthFinding> judge(
            List<HealthFacts.RequestThreads> pools,
            List<HealthFacts.ComputingThread> threads,
            List<HealthPoint> points) {
        return HealthRules.judge(new HealthFacts(pools, List.of(), List.of(), Map.of(), List.of(), threads, points));
    }

    private List<HealthFinding> after(
            int seconds, IntFunction<List<DatabasePool>> pools, List<ObservedRequest> requests) {
        List<HealthFinding> last = List.of();
        for (int second = 0; second <= seconds; second++) {
            last = HealthRules.judge(recorder.record(
                    second * SECOND, List.of(), pools.apply(second), requests, ThreadWatch.Seen.NOTHING, List.of()));
        }
        return last;
    }

    private static DatabasePool pool(String name, int busy, int waiting, long turnover) {
        return new DatabasePool(new PoolUse("/shop", name, "Hikari", busy, 10, waiting), turnover);
    }

    private static ObservedRequest lasting(Activity activity) {
        Duration age = Duration.ofMinutes(1);
        CodePlace place = new CodePlace("com.shop.Export.send(Export.java:9)", true, activity.words());
        return new ObservedRequest("GET /a", "exec-1", age, Optional.of(place), age, Optional.empty());
    }

    private static ObservedRequest waiting(Duration stay) {
        return new ObservedRequest(
                "GET /a", "exec-1", stay, Optional.of(IN_POOL), stay, Optional.of(PoolFamily.HIKARI));
    }
}
