package dev.catbell.listener;

import dev.catbell.api.actions.ActionsMXBean;
import dev.catbell.api.caches.CachesMXBean;
import dev.catbell.api.changes.ChangesMXBean;
import dev.catbell.api.config.ConfigMXBean;
import dev.catbell.api.endpoints.DocumentsMXBean;
import dev.catbell.api.endpoints.EndpointsMXBean;
import dev.catbell.api.fields.FieldsMXBean;
import dev.catbell.api.logging.LoggingMXBean;
import dev.catbell.api.logging.TailMXBean;
import dev.catbell.api.node.Hook;
import dev.catbell.api.node.ThreadsMXBean;
import dev.catbell.common.files.CatbellHome;
import dev.catbell.listener.actions.Actions;
import dev.catbell.listener.caches.Caches;
import dev.catbell.listener.changes.ChangeEngine;
import dev.catbell.listener.changes.Changes;
import dev.catbell.listener.changes.History;
import dev.catbell.listener.changes.StateFolder;
import dev.catbell.listener.config.Config;
import dev.catbell.listener.config.ConfigKind;
import dev.catbell.listener.config.ConfigValues;
import dev.catbell.listener.discovery.Announcer;
import dev.catbell.listener.endpoints.Apis;
import dev.catbell.listener.endpoints.Documents;
import dev.catbell.listener.endpoints.EndpointKind;
import dev.catbell.listener.endpoints.Endpoints;
import dev.catbell.listener.endpoints.Traffic;
import dev.catbell.listener.fields.Fields;
import dev.catbell.listener.host.Connectors;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.host.ServerLog;
import dev.catbell.listener.host.Settings;
import dev.catbell.listener.http.HttpEntry;
import dev.catbell.listener.http.Jolokia;
import dev.catbell.listener.jmx.Registrations;
import dev.catbell.listener.logging.LogKind;
import dev.catbell.listener.logging.LogStores;
import dev.catbell.listener.logging.Logging;
import dev.catbell.listener.logging.Tail;
import dev.catbell.listener.node.Identity;
import dev.catbell.listener.node.Node;
import dev.catbell.listener.node.Threads;
import dev.catbell.listener.relay.NodeAsHost;
import dev.catbell.listener.relay.RelayLink;
import dev.catbell.listener.sap.SapPlatform;
import dev.catbell.listener.startup.StartTimes;
import dev.catbell.listener.startup.Startup;
import dev.catbell.listener.startup.StartupNotices;
import dev.catbell.listener.startup.WebappEvents;
import dev.catbell.listener.startup.Webapps;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.apache.catalina.LifecycleState;
import org.apache.catalina.Server;

/** The listener's parts, wired together. Making them touches nothing outside. */
final class Parts {
    final Settings settings;
    final Scopes scopes;
    final SapPlatform platform;
    final Identity identity;
    final StateFolder folder;
    final Webapps webapps;
    final Startup startup;
    final StartupNotices notices;
    final LogKind levels;
    final Tail tail;
    final ChangeEngine engine;
    final Traffic traffic = new Traffic();
    final Registrations mbeans;
    final Announcer announcer;
    final Jolokia jolokia;
    final HttpEntry http;
    final RelayLink relay;
    final Node node;

    private final ServerLog log;
    private final History history;
    private final Connectors connectors;
    private final LogStores logStores;
    private final ConfigValues config;
    private final Apis apis;
    private final Caches caches;

    Parts(Server server, Map<String, String> attributes, WebappEvents events, ServerLog log) {
        this.log = log;
        settings = new Settings(attributes, System.getProperties(), System.getenv(), log);
        scopes = new Scopes(server.getClass().getClassLoader());
        platform = new SapPlatform(scopes);
        identity = new Identity(
                settings, platform, server.getCatalinaBase().toPath().toAbsolutePath(), System.getenv());
        folder = new StateFolder(identity::stateFolder);
        LongSupplier clock = System::currentTimeMillis;
        history = new History(folder, clock, log);

        connectors = new Connectors(server);
        webapps = new Webapps(server, scopes, events, log);
        startup = new Startup(webapps, connectors, new StartTimes(folder), server.getState() == LifecycleState.STARTED);
        notices = new StartupNotices(settings, System::nanoTime, log);

        logStores = new LogStores(scopes, log);
        levels = new LogKind(logStores, log);
        tail = new Tail(logStores, System::nanoTime, log);
        config = new ConfigValues(scopes, platform, log);
        apis = new Apis(scopes, config, log);
        caches = new Caches(scopes, platform, history, log);
        engine = new ChangeEngine(
                List.of(levels, new ConfigKind(config), new EndpointKind(apis, config, startup::ended)),
                identity,
                folder,
                history,
                clock,
                log);

        BooleanSupplier readOnly = identity::readOnly;
        mbeans = new Registrations(readOnly);
        announcer = new Announcer(identity, CatbellHome.of(System.getenv()));
        jolokia = new Jolokia(identity);
        http = new HttpEntry(server, settings, jolokia, log);
        relay = new RelayLink(
                settings,
                new NodeAsHost(identity, settings, scopes, config, engine, jolokia, log),
                mbeans,
                readOnly,
                log);
        node = new Node(identity, startup, notices, engine, history, relay::joined, this::hooks);
    }

    /** Registers every MXBean but the node's and the relay's. */
    void registerMXBeans() {
        Changes changes = new Changes(engine, history, identity);
        mbeans.add(ChangesMXBean.class, changes);
        mbeans.add(LoggingMXBean.class, new Logging(levels, changes));
        mbeans.add(TailMXBean.class, tail);
        mbeans.add(ConfigMXBean.class, new Config(config, changes));
        mbeans.add(EndpointsMXBean.class, new Endpoints(apis, traffic, changes));
        mbeans.add(DocumentsMXBean.class, new Documents(apis, connectors));
        mbeans.add(FieldsMXBean.class, new Fields());
        mbeans.add(CachesMXBean.class, caches);
        mbeans.add(ActionsMXBean.class, new Actions(history, log));
        mbeans.add(ThreadsMXBean.class, new Threads());
    }

    private List<Hook> hooks() {
        List<Hook> hooks = new ArrayList<>(List.of(folder.hook()));
        Stream.of(announcer.hook(), http.hook(), relay.hook())
                .flatMap(Optional::stream)
                .forEach(hooks::add);
        hooks.addAll(platform.hooks());
        hooks.addAll(logStores.hooks(platform.present()));
        hooks.addAll(caches.hooks());
        return hooks;
    }
}
