package dev.catbell.listener.changes;

import dev.catbell.listener.config.ConfigHost;
import dev.catbell.listener.config.ConfigKind;
import dev.catbell.listener.config.ConfigSecrets;
import dev.catbell.listener.config.ConfigValues;
import dev.catbell.listener.host.Connectors;
import dev.catbell.listener.host.ListenerSettings;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.host.ServerLog;
import dev.catbell.listener.identity.NodeIdentity;
import dev.catbell.listener.logging.ConfiguredLevels;
import dev.catbell.listener.logging.LogKind;
import dev.catbell.listener.logging.LogStores;
import dev.catbell.listener.sap.SapPlatform;
import dev.catbell.listener.state.StateFolder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.LongSupplier;
import org.apache.catalina.core.StandardServer;

/** The change mechanism without a Tomcat: a node of the group {@code storefront} whose config is the system properties. */
final class InProcessNode implements AutoCloseable {
    final ChangeEngine engine;
    final ChangesService changes;
    private final StateFolder folder;

    InProcessNode(Path state, LongSupplier clock, ChangeKind... otherKinds) {
        this(state, new ChangeClock(clock, clock, OptionalLong::empty), otherKinds);
    }

    InProcessNode(Path state, ChangeClock clock, ChangeKind... otherKinds) {
        this(new StateFolder(() -> state), clock, otherKinds);
    }

    InProcessNode(StateFolder folder) {
        this(folder, ChangeClock.ofSystem());
    }

    private InProcessNode(StateFolder folder, ChangeClock clock, ChangeKind... otherKinds) {
        this.folder = folder;
        ServerLog log = new ServerLog();
        Scopes scopes = new Scopes(getClass().getClassLoader());
        SapPlatform platform = new SapPlatform(scopes);
        NodeIdentity identity = new NodeIdentity(
                new ListenerSettings(Map.of("groups", "storefront"), Map.of(), Map.of(), log),
                platform,
                folder.path(),
                Map.of());
        ChangeHistory history = new ChangeHistory(folder, clock::wall, log);
        List<ChangeKind> kinds = new ArrayList<>(List.of(otherKinds));
        LogStores stores = new LogStores(scopes);
        ConfigValues config = new ConfigValues(scopes, platform, null, log);
        kinds.add(new ConfigKind(
                config,
                new ConfigSecrets(config, () -> true),
                scopes,
                new ConfigHost(null, true, new Connectors(new StandardServer())),
                new ConfiguredLevels(new LogKind(stores, log), stores, log),
                () -> true,
                log));
        engine = new ChangeEngine(kinds, identity, folder, history, clock, log);
        changes = new ChangesService(engine, history, identity);
        engine.replay();
        engine.watch();
    }

    @Override
    public void close() {
        engine.close();
        folder.close();
    }
}
