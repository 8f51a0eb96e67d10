package dev.catbell.client.changes;

import dev.catbell.client.env.Environment;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.SimulatedNode;
import dev.catbell.client.nodes.Target;
import dev.catbell.common.files.CatbellHome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;

/** One person's machine, with a home folder and a clock of its own, in front of simulated nodes. */
final class SimulatedUser implements AutoCloseable {
    static final Duration TIMEOUT = Duration.ofMinutes(1);
    static final Target ALL = Target.ALL.within(TIMEOUT);

    private final CatbellHome home;
    private final Clock clock;
    private final List<SimulatedNode> nodes;
    private Fleet fleet;
    private Changes changes;

    SimulatedUser(Path home, Clock clock, List<SimulatedNode> nodes) {
        this.home = new CatbellHome(home);
        this.clock = clock;
        this.nodes = nodes;
        open(Environment.Access.OPEN);
    }

    Changes changes() {
        return changes;
    }

    /** Forgets all that is not stored, as the next command does. */
    void restartApp(Environment.Access access) {
        fleet.close();
        open(access);
    }

    WriteReport set(String key, String value, Term term) {
        return changes.apply(ALL, List.of(Edit.config(key, value)), term);
    }

    List<String> catchUp() {
        return changes.catchUp(TIMEOUT);
    }

    String outboxText() throws IOException {
        Path file = home.resolve("outbox").resolve("test.json");
        return Files.exists(file) ? Files.readString(file) : "";
    }

    @Override
    public void close() {
        fleet.close();
    }

    private void open(Environment.Access access) {
        fleet = SimulatedNode.fleetOf(home, access, nodes);
        changes = new Changes(fleet, home, home.root().getFileName().toString(), clock);
    }
}
