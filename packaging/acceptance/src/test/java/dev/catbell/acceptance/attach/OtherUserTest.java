package dev.catbell.acceptance.attach;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.catbell.acceptance.Shell;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.Folders;
import dev.catbell.testkit.Ports;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A Tomcat that runs as a user without a home. Only root can start one. */
@Tag("matrix")
class OtherUserTest {
    private static final String SERVER_USER = "daemon";

    @Test
    void installLetsTheInvokingUserInAndNobodyElse(@TempDir Path folder) throws Exception {
        assumeTrue(
                System.getProperty("user.name").equals("root") && Files.exists(Path.of("/usr/bin/setpriv")),
                "It needs root and setpriv");
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
        Path base = folder.resolve("base");
        Folders.copy(Distribution.TOMCAT_10_1.home(), base);
        Folders.write(base.resolve("conf/server.xml"), """
                <Server port="-1">
                  <Service name="Catalina">
                    <Connector address="127.0.0.1" port="%d"/>
                    <Engine name="Catalina" defaultHost="localhost"><Host name="localhost"/></Engine>
                  </Service>
                </Server>
                """.formatted(Ports.free()));
        for (String own : List.of("work", "logs", "temp", "webapps")) {
            Files.setOwner(
                    Files.createDirectories(base.resolve(own)),
                    base.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName(SERVER_USER));
        }
        assertThat(new ProcessBuilder("chmod", "-R", "a+rX", base.toString())
                        .start()
                        .waitFor())
                .isZero();
        Shell stranger = new Shell(folder.resolve("stranger"));
        Shell user = new Shell(folder.resolve("home")).with("SUDO_USER", "bin");

        assertThat(user.ok("install --name service", base).out())
                .contains("runs as the user daemon", "bin and nobody else");
        assertThat(user.ok("install", base).out()).contains("installed already");
        Process server = as(
                        SERVER_USER,
                        SERVER_USER,
                        "env",
                        "-i",
                        "JAVA_HOME=" + System.getProperty("java.home"),
                        "CATBELL_NOTIFIER=log",
                        "sh",
                        base.resolve("bin/catalina.sh").toString(),
                        "run")
                .redirectOutput(folder.resolve("out").toFile())
                .start();
        try {
            assertThat(user.ok("wait --timeout 2m").out()).contains("service is ready");
            user.ok("log set a.b debug --for 5m");
            String read = "cat " + base.resolve("catbell-for-bin") + "/* "
                    + user.home().resolve("run") + "/*";
            assertThat(as("bin", "bin", "sh", "-c", read).start().inputReader().lines())
                    .anyMatch(line -> line.startsWith("token="))
                    .anyMatch(line -> line.startsWith("folder="));
            assertThat(as("sys", SERVER_USER, "sh", "-c", read)
                            .start()
                            .inputReader()
                            .lines())
                    .noneMatch(line -> line.startsWith("token="));

            assertThat(stranger.run("attach", server.pid()).err())
                    .contains("runs as the user daemon", "sudo catbell install " + base);
            assertThat(stranger.run("wait --timeout 1s").err())
                    .contains("is running and cannot be reached", base.toString());
            assertThat(stranger.run("doctor").out()).contains("sudo catbell install " + base);

            Folders.delete(user.home().resolve("outbox"));
            Folders.write(user.home().resolve("outbox"), "not a folder");
            assertThat(user.ok("undo --all").all()).contains("Undone on 1 node", "Cannot write");
        } finally {
            server.destroy();
            server.waitFor();
        }
        user.ok("uninstall", base);
        assertThat(base.resolve("catbell-for-bin")).doesNotExist();
    }

    private static ProcessBuilder as(String user, String group, String... command) {
        return new ProcessBuilder(Stream.concat(
                                Stream.of("setpriv", "--reuid", user, "--regid", group, "--clear-groups"),
                                Stream.of(command))
                        .toList())
                .redirectErrorStream(true);
    }
}
