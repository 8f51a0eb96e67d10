package dev.catbell.acceptance.exec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.catbell.acceptance.Shell;
import dev.catbell.client.internal.exec.KnownPlaces;
import dev.catbell.testkit.Folders;
import dev.catbell.testkit.Ports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real {@code sshd} with a banner and a talkative login. It has process ids of its own, so it sees only this test's Tomcats. */
@Tag("matrix")
class SshTest {
    private static final String MACHINE = """
            cd "$1"
            mount -t tmpfs none /run
            mkdir /run/sshd
            mount -t tmpfs none ~root
            echo 'echo "Welcome"; echo "A warning" >&2; printf "No line end"' > ~root/.bashrc
            for shop in one two; do
              (cd $shop && HOME=/ PORT=0 exec setpriv --reuid 4242 --regid 4242 --clear-groups bin/run > console 2>&1) &
            done
            /usr/sbin/sshd -D -e -f sshd_config
            """;

    @Test
    void everyTomcatOfAHostIsAttachedThroughABanner(@TempDir Path folder) throws IOException {
        Programs.assumeRootWith("ssh", "sshd", "setpriv");
        Programs programs = new Programs(
                Map.of("PATH", Path.of(System.getProperty("java.home"), "bin") + ":" + System.getenv("PATH")));
        int port = Ports.free();
        programs.ok("chmod 755", folder);
        Stream.of("one", "two").forEach(shop -> Podman.layOutTomcat(folder.resolve(shop)));
        Stream.of("host", "key")
                .forEach(key -> programs.ok("ssh-keygen -q -t ed25519 -N", "", "-f", folder.resolve(key)));
        Folders.write(folder.resolve("banner"), "Authorised use only.\nsh: not found, says this banner.\n");
        Folders.write(folder.resolve("sshd_config"), """
                ListenAddress 127.0.0.1:%2$d
                HostKey %1$s/host
                AuthorizedKeysFile %1$s/key.pub
                Banner %1$s/banner
                PidFile none
                StrictModes no
                PasswordAuthentication no
                KbdInteractiveAuthentication no
                """.formatted(folder, port));
        Path config = Folders.write(folder.resolve("home/.ssh/config"), """
                Include %1$s/home/.ssh/hosts/*
                Host *
                  UserKnownHostsFile %1$s/known_hosts
                  StrictHostKeyChecking accept-new
                  IdentitiesOnly yes
                  IdentityAgent none
                  IdentityFile %1$s/key
                  RequestTTY force
                """.formatted(folder));
        Folders.write(
                folder.resolve("home/.ssh/hosts/shop"),
                "Host shop !other *.example\n  HostName 127.0.0.1\n  Port " + port + "\n");
        // It finds its config by the account, and not by HOME.
        Programs.script(folder.resolve("bin/ssh"), "exec /usr/bin/ssh -F " + config + " \"$@\"");
        Shell user =
                new Shell(folder.resolve("home")).with("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
        Process machine = programs.start(
                folder.resolve("machine.out"),
                "unshare --mount --pid --fork --kill-child --mount-proc bash -ec",
                MACHINE,
                "machine",
                folder);
        try {
            Stream.of("one", "two").forEach(shop -> awaitText(folder.resolve(shop + "/console"), "Server startup in"));
            awaitText(folder.resolve("machine.out"), "Server listening");
            assertThat(new KnownPlaces(user.catbell().workloads()).machines())
                    .singleElement()
                    .hasToString("ssh://shop");

            Shell.Run attached = user.ok("attach --timeout 1m --json ssh://shop");
            assertThat(attached.column("name")).containsOnly("one", "two");
            String pid = attached.json().stream()
                    .filter(node -> node.path("name").asText().equals("two"))
                    .map(node -> node.path("address").asText().replace("ssh://shop/", ""))
                    .findFirst()
                    .orElseThrow();
            user.ok("log set shop.Orders debug --for 5m --timeout 1m --node ssh://root@127.0.0.1:" + port + "/" + pid);

            awaitText(folder.resolve("two/console"), "fine tick");
            assertThat(Folders.read(folder.resolve("one/console"))).doesNotContain("fine tick");
            assertThat(Files.getAttribute(folder.resolve("two/catbell"), "unix:uid"))
                    .isEqualTo(4242);
            assertThat(user.run("health --timeout 1m --node ssh://shop").out())
                    .containsPattern("one +0 of 200")
                    .containsPattern("two +0 of 200");
            assertThat(user.run("attach ssh://shop/1").out()).contains("Process 1 is no JVM");
            assertThat(user.run("attach ssh://stranger@shop").err())
                    .contains("The login was refused", "Permission denied");
            assertThat(user.ok("detach --timeout 1m --json ssh://shop").column("state"))
                    .containsExactly("detached", "detached");
            assertThat(machine.isAlive()).isTrue();
        } finally {
            machine.destroyForcibly().onExit().join();
        }
    }

    private static void awaitText(Path file, String text) {
        await().atMost(Shell.PATIENCE)
                .untilAsserted(() -> assertThat(Folders.read(file)).contains(text));
    }
}
