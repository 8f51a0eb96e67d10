package dev.catbell.acceptance.exec;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.catbell.acceptance.Shell;
import dev.catbell.acceptance.past.LeakyShop;
import dev.catbell.testkit.Distribution;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A container's memory limit ends a server, and a dump comes through the pipe. */
@Tag("matrix")
class ContainerMemoryTest {
    private static final String NODE = " --timeout 1m --node podman://shop";

    @TempDir
    Path folder;

    @Test
    void theKillIsToldOnTheEnginesAndTheKernelsEvidence() throws IOException {
        Programs.assumeRootWith("podman", "docker", "runc", "curl");
        LeakyShop.webapp().writeTo(folder.resolve("leaky"), Distribution.TOMCAT_10_1);
        try (Podman podman = new Podman()) {
            Shell user = podman.user(folder.resolve("home"));
            // The first run is followed by a second in the same container, and that by the container's end.
            podman.run(
                    "shop",
                    "Server startup in",
                    "--memory 320m --memory-swap 320m --volume " + folder.resolve("leaky")
                            + ":/opt/tomcat/webapps/leaky:ro --volume "
                            + Shell.APP.resolve("lib/share/catbell-listener.jar") + ":/opt/listener.jar:ro --env",
                    "OPTIONS=-Xmx96m -XX:MaxDirectMemorySize=2g -javaagent:/opt/listener.jar=nodeName=shop",
                    Podman.SHOP,
                    "sh",
                    "-c",
                    "/opt/tomcat/bin/run; exec /opt/tomcat/bin/run");
            await().atMost(Shell.PATIENCE)
                    .untilAsserted(() -> assertThat(
                                    user.run("health --since 1h" + NODE).out())
                            .contains("It was ready"));
            assertThat(user.ok("memory --overview" + NODE).out()).contains("of 320 MB");
            user.ok("memory dump" + NODE + " -o", folder.resolve("shop.hprof"));
            assertThat(folder.resolve("shop.hprof"))
                    .content(ISO_8859_1)
                    .startsWith("JAVA PROFILE")
                    .endsWith(",\0\0\0\0\0\0\0\0");

            exhaust(podman);
            await().atMost(Shell.PATIENCE)
                    .untilAsserted(
                            () -> assertThat(
                                            user.run("health --since 1h" + NODE).out())
                                    .containsPattern(
                                            "(?s)ended without stopping. The kernel has killed a process of its container for lack of memory.*of 320 MB.*It was ready"));

            exhaust(podman);
            await().atMost(Shell.PATIENCE)
                    .untilAsserted(
                            () -> assertThat(
                                            user.run("health --since 1h" + NODE).out())
                                    .containsPattern(
                                            "Its container ended. .*(killed for exceeding its memory limit|137: it was killed, and the engine does not say)"));

            // The engine forgets that now, and the kernel counts anew.
            podman.programs().ok("podman start shop");
            await().atMost(Shell.PATIENCE)
                    .untilAsserted(
                            () -> assertThat(
                                            user.run("health --since 1h" + NODE).out())
                                    .containsPattern(
                                            "(?s)kernel has killed.*ended without stopping. Nothing that it left tells why. Its container last used \\d+ of 320 MB.*It was ready"));
        }
    }

    private static void exhaust(Podman podman) {
        podman.programs()
                .run("nsenter --net --target " + podman.pid("shop")
                        + " curl --silent --max-time 60 http://127.0.0.1:8080/leaky/native");
    }
}
