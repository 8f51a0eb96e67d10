package dev.catbell.acceptance.attach;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.catbell.acceptance.Shell;
import dev.catbell.acceptance.Traffic;
import java.net.URI;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** Attaches and detaches again and again under traffic, and checks that the server is as it was. */
record AttachRounds(
        Shell user, long pid, URI busyPage, String logger, BooleanSupplier logsDebug, Callable<Object> mbeans) {
    void run(int rounds) throws Exception {
        JvmProbe jvm = new JvmProbe(pid);
        List<String> threadsBefore;
        Object mbeansBefore;
        try (Traffic traffic = new Traffic(busyPage)) {
            traffic.awaitMore();
            threadsBefore = jvm.threads();
            mbeansBefore = mbeans.call();
            for (int round = 0; round < rounds; round++) {
                user.ok("attach", pid);
                traffic.awaitMore();
                user.ok("log set", logger, "debug");
                assertThat(logsDebug.getAsBoolean()).isTrue();
                if (round == 0) {
                    useEveryPart();
                    assertThat(jvm.liveObjects(".*ListenerClassLoader")).isOne();
                    assertThat(mbeans.call()).isNotEqualTo(mbeansBefore);
                }
                user.ok("detach", pid);
                assertThat(logsDebug.getAsBoolean()).isFalse();
            }
        }
        assertThat(mbeans.call()).isEqualTo(mbeansBefore);
        await().atMost(Shell.PATIENCE)
                .untilAsserted(() -> assertThat(jvm.threads()).isEqualTo(threadsBefore));
        jvm.awaitNothingOfCatbell();
        assertThat(user.home().resolve("attach")).isEmptyDirectory();
        assertThat(user.home().resolve("run")).isEmptyDirectory();
    }

    /** Each of them hooks into the server somewhere. */
    private void useEveryPart() {
        Stream.of(
                        "config set shop.attached yes --for 5m",
                        "config list",
                        "endpoints list",
                        "cache list",
                        "action list",
                        "log list",
                        "log tail --for 1s",
                        "threads",
                        "changes",
                        "doctor")
                .forEach(user::ok);
    }
}
