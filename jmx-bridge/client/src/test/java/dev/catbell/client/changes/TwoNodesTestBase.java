package dev.catbell.client.changes;

import dev.catbell.client.nodes.SimulatedClock;
import dev.catbell.client.nodes.SimulatedNode;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Two simulated nodes, a user, and a colleague whose clock is an hour ahead. */
abstract class TwoNodesTestBase {
    static final Term ONE_HOUR = Term.of(Duration.ofHours(1));

    final SimulatedClock clock = new SimulatedClock(1_000_000);
    final SimulatedNode first = new SimulatedNode("shop-1", clock, "storefront");
    final SimulatedNode second = new SimulatedNode("shop-2", clock);
    SimulatedUser user;
    SimulatedUser colleague;

    @BeforeEach
    final void openApps(@TempDir Path homes) {
        user = new SimulatedUser(homes.resolve("user"), clock, List.of(first, second));
        colleague = new SimulatedUser(
                homes.resolve("colleague"), Clock.offset(clock, Duration.ofHours(1)), List.of(first, second));
        // A node that has never answered is known only by its address.
        user.catchUp();
    }

    @AfterEach
    final void closeApps() {
        user.close();
        colleague.close();
    }
}
