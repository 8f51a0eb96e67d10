package dev.catbell.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("matrix")
class CloudDemoTest {
    @Test
    void oneHttpEntryReachesEveryNode(@TempDir Path home) throws Exception {
        Shell shell = new Shell(home);
        try (RunningDemo demo = new RunningDemo(shell, "demo --cloud")) {
            assertThat(shell.run("nodes --json").json()).isEmpty();
            shell.with("CATBELL_PASSWORD", Files.readString(home.resolve("demo/token")));
            assertThat(shell.run("nodes --node " + demo.url("shop-1")).status()).isOne();
            String entry = " --node " + demo.url("backoffice");

            shell.ok("log set dev.catbell.shop DEBUG --group storefront --keep" + entry);

            await().atMost(Shell.PATIENCE)
                    .until(() -> demo.log("shop-1").contains("DEBUG")
                            && demo.log("shop-2").contains("DEBUG"));
            assertThat(demo.log("backoffice")).doesNotContain("DEBUG");
            assertThat(shell.ok("log set dev.catbell.shop TRACE --only cookie:debug=ana --json" + entry)
                            .column("after"))
                    .containsExactly("TRACE", "TRACE", "TRACE");
            // Fails unless every node has answered.
            shell.ok("exceptions" + entry);
            assertThat(shell.ok("log tail --since 10m --for 1ms" + entry).err()).doesNotContain("newer listener");
            for (String listing : List.of(
                    "log list",
                    "config list",
                    "endpoints list",
                    "errors list",
                    "cache list",
                    "action list",
                    "threads")) {
                assertThat(shell.ok(listing + " --json" + entry).column("node"))
                        .as(listing)
                        .containsOnly("backoffice", "shop-1", "shop-2");
            }
            assertThat(shell.ok("fields explain images --type Product --node shop-2" + entry)
                            .out())
                    .contains("url");
            shell.ok("undo --all" + entry);
            // The relay races the client's own calls, and the report must not show who won.
            for (int round = 0; round < 5; round++) {
                Shell.Run set = shell.ok("config set shop.banner sale --keep --json" + entry);
                assertThat(set.column("after")).containsExactly("sale", "sale", "sale");
                assertThat(set.column("outcome")).containsOnly("applied");
                assertThat(shell.ok("undo " + set.column("id").get(0) + " --json" + entry)
                                .column("status"))
                        .isNotEmpty()
                        .containsOnly("ok");
                assertThat(shell.ok("changes --json" + entry).json()).isEmpty();
            }
        }
    }
}
