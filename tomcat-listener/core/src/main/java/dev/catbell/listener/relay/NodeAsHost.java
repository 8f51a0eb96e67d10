package dev.catbell.listener.relay;

import dev.catbell.api.relay.RelayHost;
import dev.catbell.listener.changes.ChangeEngine;
import dev.catbell.listener.config.ConfigValues;
import dev.catbell.listener.host.ListenerSettings;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.host.ServerLog;
import dev.catbell.listener.http.CallerAccess;
import dev.catbell.listener.http.LazyJolokiaAgent;
import dev.catbell.listener.identity.NodeIdentity;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What the relay sees of this node. */
public final class NodeAsHost implements RelayHost {
    private final NodeIdentity identity;
    private final ListenerSettings settings;
    private final Scopes scopes;
    private final ConfigValues config;
    private final ChangeEngine changes;
    private final LazyJolokiaAgent jolokia;
    private final ServerLog log;

    public NodeAsHost(
            NodeIdentity identity,
            ListenerSettings settings,
            Scopes scopes,
            ConfigValues config,
            ChangeEngine changes,
            LazyJolokiaAgent jolokia,
            ServerLog log) {
        this.identity = identity;
        this.settings = settings;
        this.scopes = scopes;
        this.config = config;
        this.changes = changes;
        this.jolokia = jolokia;
        this.log = log;
    }

    @Override
    public String nodeName() {
        return identity.name();
    }

    @Override
    public Optional<String> setting(String attribute) {
        return settings.get(attribute);
    }

    @Override
    public Optional<String> configValue(String key) {
        return config.snapshot().value(key);
    }

    @Override
    public List<ClassLoader> driverLoaders() {
        return Stream.concat(scopes.platform().stream(), Stream.of(scopes.tomcat()))
                .map(Scope::loader)
                .toList();
    }

    @Override
    public String answer(String request, boolean readOnly) {
        return jolokia.post(request, Map.of(), new CallerAccess(readOnly, CallerAccess.Way.RELAY))
                .json()
                .toJSONString();
    }

    @Override
    public byte[] sharedState() {
        return changes.sharedState();
    }

    /** A read-only node takes no change from anyone, and so none from its peers. */
    @Override
    public void merge(byte[] state) {
        if (!identity.readOnly()) {
            changes.merge(state);
        }
    }

    @Override
    public void log(System.Logger.Level level, String message) {
        log.write(level, message);
    }
}
