package dev.catbell.listener.health;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.api.health.HealthFinding;
import dev.catbell.api.health.HealthPoint;
import dev.catbell.api.health.PoolUse;
import dev.catbell.api.threads.CodePlace;
import dev.catbell.common.notice.HealthEvent;
import dev.catbell.listener.host.GraveErrors;
import dev.catbell.listener.stacks.Activity;
import dev.catbell.listener.stacks.PoolFamily;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FindingsTest {

    private static final long SECOND = Duration.ofSeconds(1).toNanos();
    private static final CodePlace IN_POOL =
            new CodePlace("com.shop.Dao.find(Dao.java:7)", true, "waiting for a database connection");

    private static final HealthFacts.Memory NO_MEMORY_FACTS =
            new HealthFacts.Memory(List.of(), Optional.empty(), Optional.empty());
    private static final FactRecorder.Parts SOUND =
            new FactRecorder.Parts(List.of(), List.of(), List.of(), Optional.empty());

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
    void timeLostToCollectionIsEvidenceOfAFullHeap() {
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
    void aFullPoolOfThreadsRingsWhenItsTasksDoNotEnd_whateverTheyAre() {
        assertThat(afterAMinuteOf(100)).isEmpty();
        assertThat(afterAMinuteOf(1))
                .extracting(HealthFinding::evidence)
                .containsExactly("All 10 request threads of http-8080 are busy. 4 more connections wait for a thread.");
    }

    @ParameterizedTest
    @CsvSource({
        "PS Scavenge, 95, false",
        "PS MarkSweep, 80, false",
        "PS MarkSweep, 87, true",
        "G1 Young Generation, 87, false",
        "G1 Young Generation, 93, true",
        "ZGC Cycles, 87, false",
        "ZGC Cycles, 93, true",
        "ZGC Minor Cycles, 93, false"
    })
    void aHeapIsFullOnlyIfCollectionsThatReachOldGarbageLeaveItSo(String collector, int percent, boolean found) {
        HeapWatch heap = new HeapWatch();
        for (int second = 0; second <= 20; second += 2) {
            heap.note(
                    second * SECOND, List.of(new HeapWatch.LastCollection(collector, second, percent * 100L)), 10_000);
        }
        assertThat(ofMemory(heap.fullness(20 * SECOND, 10_000), Optional.empty()))
                .hasSize(found ? 1 : 0);

        heap.note(22 * SECOND, List.of(new HeapWatch.LastCollection(collector, 22, 5000)), 10_000);
        assertThat(ofMemory(heap.fullness(22 * SECOND, 10_000), Optional.empty()))
                .isEmpty();
    }

    @Test
    void anOutOfMemoryErrorAlarmsForFiveMinutesAndIsToldForThirty() {
        IntFunction<List<HealthFinding>> minutesAgo = minutes -> ofMemory(
                Optional.empty(), Optional.of(new GraveErrors.Seen("Metaspace", "", Duration.ofMinutes(minutes))));

        assertThat(minutesAgo.apply(4)).extracting(HealthFinding::alarm).containsExactly(true);
        assertThat(minutesAgo.apply(29)).extracting(HealthFinding::alarm).containsExactly(false);
        assertThat(minutesAgo.apply(30)).isEmpty();
    }

    @Test
    void aLongWaitForAConnectionRings_andOneForAStatementDoesNot() {
        assertThat(after(1, second -> List.of(), List.of(lasting(Activity.CONNECTING))))
                .extracting(HealthFinding::alarm)
                .containsExactly(true);
        assertThat(after(1, second -> List.of(), List.of(lasting(Activity.DATABASE))))
                .extracting(HealthFinding::alarm)
                .containsExactly(false);
    }

    private List<HealthFinding> afterAMinuteOf(int tasksASecond) {
        PoolUse full = new PoolUse("Tomcat", "http-8080", "Connector", 10, 10, 4);
        FactRecorder fresh = new FactRecorder();
        List<HealthFinding> last = List.of();
        for (long second = 0; second <= 60; second++) {
            last = HealthRules.judge(fresh.record(
                    second * SECOND,
                    List.of(new RequestThreadPools.ThreadPool(full, "exec-", second * tasksASecond)),
                    List.of(),
                    List.of(),
                    ThreadWatch.Seen.NOTHING,
                    NO_MEMORY_FACTS,
                    SOUND));
        }
        return last;
    }

    private List<HealthFinding> ofMemory(Optional<HealthFacts.FullHeap> heap, Optional<GraveErrors.Seen> error) {
        return HealthRules.judge(recorder.record(
                0,
                List.of(),
                List.of(),
                List.of(),
                ThreadWatch.Seen.NOTHING,
                new HealthFacts.Memory(List.of(), heap, error),
                SOUND));
    }

    private static List<HealthFinding> judge(
            List<HealthFacts.RequestThreads> pools,
            List<HealthFacts.ComputingThread> threads,
            List<HealthPoint> points) {
        return HealthRules.judge(new HealthFacts(
                pools,
                List.of(),
                List.of(),
                Map.of(),
                List.of(),
                threads,
                new HealthFacts.Memory(points, Optional.empty(), Optional.empty()),
                new HealthFacts.ServerState(List.of(), List.of(), List.of(), Optional.empty())));
    }

    private List<HealthFinding> after(
            int seconds, IntFunction<List<DatabasePool>> pools, List<ObservedRequest> requests) {
        List<HealthFinding> last = List.of();
        for (int second = 0; second <= seconds; second++) {
            last = HealthRules.judge(recorder.record(
                    second * SECOND,
                    List.of(),
                    pools.apply(second),
                    requests,
                    ThreadWatch.Seen.NOTHING,
                    NO_MEMORY_FACTS,
                    SOUND));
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
