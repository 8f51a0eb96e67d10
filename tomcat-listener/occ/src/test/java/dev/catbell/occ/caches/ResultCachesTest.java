package dev.catbell.occ.caches;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.github.benmanes.caffeine.cache.Cache;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ResultCachesTest {
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final CacheSettings SETTINGS = CacheSettings.of(50, Duration.ofSeconds(100));

    private final AtomicLong now = new AtomicLong();
    private final AtomicInteger loads = new AtomicInteger();
    private final AtomicReference<String> group = new AtomicReference<>("retail");
    private final Map<String, String> properties = new HashMap<>();
    private final ResultCaches caches = new ResultCaches(properties::get, group::get, now::get, Duration.ofDays(1));

    @AfterEach
    void close() {
        caches.close();
    }

    @Test
    void twoHundredSimultaneousMissesCauseOneLoad() throws InterruptedException {
        Semaphore gate = new Semaphore(0);
        ResultCache<String, Integer> cache = caches.shared("slow", SETTINGS, key -> {
            int load = loads.incrementAndGet();
            gate.acquireUninterruptibly();
            return load;
        });
        List<Integer> results = new CopyOnWriteArrayList<>();
        List<Thread> callers = Stream.generate(() -> new Thread(() -> results.add(cache.get("key"))))
                .limit(200)
                .toList();

        callers.forEach(Thread::start);
        await().atMost(PATIENCE)
                .until(() -> callers.stream().allMatch(caller -> caller.getState() != Thread.State.RUNNABLE));
        gate.release(200);
        for (Thread caller : callers) {
            caller.join();
        }

        assertThat(results).hasSize(200).containsOnly(1);
    }

    @Test
    void aStaleValueIsServedWhileItsGroupsNewOneLoads() {
        Semaphore gate = new Semaphore(1);
        ResultCache<String, String> cache =
                caches.perGroup("prices", SETTINGS.servingStaleFor(Duration.ofSeconds(50)), (forGroup, key) -> {
                    gate.acquireUninterruptibly();
                    return forGroup + loads.incrementAndGet();
                });
        cache.get("key");

        pass(120);
        assertThat(List.of(cache.get("key"), cache.get("key"))).containsOnly("retail1");
        gate.release(10);
        await().atMost(PATIENCE).until(() -> cache.get("key").equals("retail2"));

        group.set("wholesale");
        assertThat(cache.get("key")).isEqualTo("wholesale3");
        pass(151);
        assertThat(cache.get("key")).isEqualTo("wholesale4");
        cache.invalidate("key");
        assertThat(nativeCache("prices").asMap()).isEmpty();
    }

    @Test
    void onlyTheMostReadKeysAreWarmed() {
        ResultCache<String, String> cache =
                caches.shared("top", SETTINGS.warming(1), key -> key + loads.incrementAndGet());
        List.of("cold", "hot", "hot").forEach(cache::get);

        pass(85);
        caches.keepUp();
        await().atMost(PATIENCE).until(() -> cache.get("hot").equals("hot3"));
        pass(20);

        assertThat(cache.get("hot")).isEqualTo("hot3");
        assertThat(cache.get("cold")).isEqualTo("cold4");
    }

    @Test
    void aFailedLoadIsNotKept() {
        ResultCache<String, Integer> cache = caches.shared("failing", SETTINGS, key -> 1 / loads.getAndIncrement());

        assertThatThrownBy(() -> cache.get("key")).isInstanceOf(ArithmeticException.class);
        assertThat(cache.get("key")).isEqualTo(1);
    }

    @Test
    void theSizeIsBoundedAndFollowsItsProperty() {
        ResultCache<Integer, Integer> cache = caches.shared("many", SETTINGS, key -> key);
        IntStream.range(0, 500).forEach(cache::get);
        assertThat(nativeCache("many").asMap()).hasSize(50);

        properties.put("catbell.cache.many.size", "10");
        caches.keepUp();
        assertThat(nativeCache("many").asMap()).hasSize(10);

        properties.put("catbell.cache.many.size", "lots");
        caches.keepUp();
        assertThat(nativeCache("many").policy().eviction().orElseThrow().getMaximum())
                .isEqualTo(50);
    }

    private void pass(int seconds) {
        now.addAndGet(TimeUnit.SECONDS.toNanos(seconds));
    }

    private Cache<?, ?> nativeCache(String name) {
        return (Cache<?, ?>) caches.getCache(name).getNativeCache();
    }
}
