package dev.catbell.acceptance.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.catbell.acceptance.Shell;
import dev.catbell.acceptance.exec.Programs;
import dev.catbell.common.process.ProcessLauncher;
import dev.catbell.testkit.Folders;
import dev.catbell.testkit.Ports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A PostgreSQL and a MariaDB of their own, on loopback. */
final class DatabaseServers implements AutoCloseable {
    private final Path folder = Files.createTempDirectory("databases");
    private final Programs programs = new Programs(Map.of("PATH", System.getenv("PATH") + ":/usr/sbin"));
    private final List<Process> servers = new ArrayList<>();
    private final int postgresPort = Ports.free();
    private final int mariaPort = Ports.free();

    DatabaseServers() throws IOException {
        Optional<Path> postgres = dev.catbell.common.files.Folders.list(Path.of("/usr/lib/postgresql")).stream()
                .findFirst();
        assumeTrue(
                postgres.isPresent() && Files.exists(Path.of("/usr/sbin/mariadbd")),
                "PostgreSQL or MariaDB is missing: run 'packaging/setup databases'.");
        programs.ok("chmod 777", folder);
        // Neither runs as root.
        String as = "--chdir " + folder
                + (System.getProperty("user.name").equals("root")
                        ? " setpriv --reuid nobody --regid nogroup --clear-groups "
                        : " ");
        programs.ok(as + postgres.get() + "/bin/initdb --no-sync --auth trust --username shop --pgdata postgres");
        start(
                "ready to accept",
                as + postgres.get() + "/bin/postgres -D postgres -F -h 127.0.0.1 -k " + folder + " -p " + postgresPort);
        String data = " --no-defaults --datadir=" + folder.resolve("maria") + " --innodb-log-file-size=8M";
        programs.ok(as + "mariadb-install-db" + data);
        start(
                "ready for connections",
                as + "mariadbd" + data
                        + " --skip-grant-tables --innodb-flush-log-at-trx-commit=0 --bind-address=127.0.0.1 --socket="
                        + folder.resolve("maria.sock") + " --port=" + mariaPort);
    }

    List<String> urls() {
        return List.of(
                "jdbc:postgresql://127.0.0.1:" + postgresPort + "/postgres?user=shop",
                "jdbc:mariadb://127.0.0.1:" + mariaPort + "/shop?user=shop&createDatabaseIfNotExist=true");
    }

    @Override
    public void close() {
        servers.forEach(ProcessLauncher::end);
        servers.forEach(server -> server.onExit().join());
        programs.run("rm -rf", folder);
    }

    private void start(String ready, String line) {
        Path log = folder.resolve(servers.size() + ".log");
        Process server = programs.start(log, line);
        servers.add(server);
        await().atMost(Shell.PATIENCE).until(() -> Folders.read(log).contains(ready) || !server.isAlive());
        assertThat(Folders.read(log)).contains(ready);
    }
}
