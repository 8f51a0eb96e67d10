package dev.catbell.listener.changes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.api.changes.ActiveChange;
import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangeResult;
import dev.catbell.common.secrets.Secrets;
import dev.catbell.listener.Nodes;
import dev.catbell.listener.host.Fuses;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.host.ServerLog;
import dev.catbell.listener.logging.LogKind;
import dev.catbell.listener.logging.LogStores;
import dev.catbell.listener.logging.RequestLogKind;
import dev.catbell.listener.requests.MarkedRequests;
import dev.catbell.listener.requests.RequestTracker;
import java.nio.file.Path;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.catalina.core.StandardServer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A listener without a kind of change, as a released one is without levels for single requests. */
class UnknownKindTest {
    @TempDir
    Path folder;

    @Test
    void refusesItFromAClientAndNeverAppliesItFromTheRelay() {
        ServerLog log = new ServerLog();
        Scopes scopes = new Scopes(getClass().getClassLoader());
        Fuses fuses = new Fuses(System::nanoTime);
        LogStores stores = new LogStores(scopes);
        RequestLogKind requestLevels = new RequestLogKind(
                new MarkedRequests(new RequestTracker(new StandardServer(), fuses), scopes, fuses),
                scopes,
                stores,
                new LogKind(stores, log),
                log);
        Logger logger = Logger.getLogger("com.shop.unknownkind");
        Change change = Nodes.debugOnly(logger.getName(), "header:X-Debug=" + Nodes.MARKER);
        try (InProcessNode newer =
                        new InProcessNode(folder.resolve("newer"), System::currentTimeMillis, requestLevels);
                InProcessNode older = new InProcessNode(
                        folder.resolve("older"), System::currentTimeMillis, new LogKind(stores, log))) {
            assertThat(older.changes.apply(List.of(change)).get(0).outcome()).isEqualTo(ChangeResult.Outcome.FAILED);

            newer.changes.apply(List.of(change));
            older.engine.merge(newer.engine.sharedState());

            assertThat(older.changes.getActive()).singleElement().satisfies(active -> {
                assertThat(active.standing()).isEqualTo(ActiveChange.Standing.LOST);
                assertThat(active.change().value()).isEqualTo(Secrets.MASK);
            });
            assertThat(logger.isLoggable(Level.FINE)).isFalse();
        }
    }
}
