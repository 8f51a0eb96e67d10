package dev.catbell.acceptance.attach;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.catbell.acceptance.Shell;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A Spring Boot application's journal between two of its runs. */
@Tag("matrix")
class StoppedNodeTest {
    private static final String STARTED = "Started Main";

    @Test
    void anUndoReachesAStoppedNodeAndAStartThatOverlapsKeepsTheJournal(@TempDir Path folder) throws Exception {
        Shell user = new Shell(folder.resolve("home"));
        BootShop shop = new BootShop(folder.resolve("shop"), "3.5.16", false);
        String secret;
        try (BootShop.Run first = shop.startOnClassPath(user, JvmProbe.AGENT).awaitConsole(STARTED)) {
            user.ok("wait");
            secret = user.ok("config set shop.signingKey other --keep --json")
                    .column("id")
                    .get(0);
            user.ok("config set shop.size 7 --keep");
            assertThat(first.body("/setting?key=shop.signingKey")).isEqualTo("other");
        }
        // Only the journal knows of the changes now, as if a colleague had made them.
        Files.delete(user.home().resolve("outbox/local.json"));
        assertThat(user.run("changes").out())
                .contains("shop.signingKey", "shop.size = 7")
                .doesNotContain("other");

        assertThat(user.ok("undo " + secret).out()).contains("Undone on 1 node", "since it is stopped");

        try (BootShop.Run second = shop.startOnClassPath(
                        user, JvmProbe.AGENT, "--spring.lifecycle.timeout-per-shutdown-phase=2m")
                .awaitConsole(STARTED)) {
            // No command has run since the start, so nothing has caught up.
            assertThat(second.body("/setting?key=shop.signingKey")).isEqualTo("MARK-key");
            assertThat(second.body("/setting?key=shop.size")).isEqualTo("7");
            user.ok("wait");
            restartWhileARequestDrains(shop, second, user);
        }
    }

    private static void restartWhileARequestDrains(BootShop shop, BootShop.Run old, Shell user) throws Exception {
        CompletableFuture<?> draining = HttpClient.newHttpClient()
                .sendAsync(
                        HttpRequest.newBuilder(old.uri("/greeting"))
                                .header("X-Delay", "100000")
                                .build(),
                        HttpResponse.BodyHandlers.discarding());
        await().atMost(Shell.PATIENCE).until(() -> user.ok("requests").out().contains("/greeting"));
        old.process().destroy();
        old.awaitConsole("Commencing graceful shutdown");
        try (BootShop.Run next = shop.startOnClassPath(user, JvmProbe.AGENT).awaitConsole(STARTED)) {
            assertThat(old.process().isAlive()).as("the runs overlap").isTrue();
            assertThat(next.body("/setting?key=shop.size")).isEqualTo("7");
            assertThat(draining).isNotDone();
            old.process().destroyForcibly().waitFor();

            await().atMost(Shell.PATIENCE).untilAsserted(() -> user.ok("config set shop.max 3 --keep --node shop"));

            assertThat(user.run("changes --history").out())
                    .contains("shop.size", "while the node was down", "shop.max");
            assertThat(user.home().resolve("servers").toFile().list()).hasSize(1);
        }
    }
}
