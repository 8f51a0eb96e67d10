package dev.catbell.listener;

import dev.catbell.api.actions.ActionsMXBean;
import dev.catbell.api.caches.CachesMXBean;
import dev.catbell.api.changes.ChangesMXBean;
import dev.catbell.api.config.ConfigMXBean;
import dev.catbell.api.endpoints.DocumentsMXBean;
import dev.catbell.api.endpoints.EndpointsMXBean;
import dev.catbell.api.fields.FieldsMXBean;
import dev.catbell.api.node.Hook;
import dev.catbell.api.startup.StartupMXBean;
import dev.catbell.common.files.CatbellHome;
import dev.catbell.listener.actions.ActionsService;
import dev.catbell.listener.boot.BootApplication;
import dev.catbell.listener.boot.BootJournal;
import dev.catbell.listener.caches.CachesService;
import dev.catbell.listener.changes.ChangeEngine;
import dev.catbell.listener.changes.ChangeHistory;
import dev.catbell.listener.changes.ChangeKind;
import dev.catbell.listener.changes.ChangesService;
import dev.catbell.listener.config.ConfigKind;
import dev.catbell.listener.config.ConfigService;
import dev.catbell.listener.config.ConfigValues;
import dev.catbell.listener.discovery.Announcer;
import dev.catbell.listener.endpoints.DocumentsService;
import dev.catbell.listener.endpoints.EndpointKind;
import dev.catbell.listener.endpoints.EndpointsService;
import dev.catbell.listener.endpoints.RequestInterception;
import dev.catbell.listener.fields.FieldsService;
import dev.catbell.listener.host.Connectors;
import dev.catbell.listener.host.ListenerSettings;
import dev.catbell.listener.host.RequestObservers;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.host.ServerLog;
import dev.catbell.listener.http.HttpEntryPoint;
import dev.catbell.listener.http.LazyJolokiaAgent;
import dev.catbell.listener.identity.NodeIdentity;
import dev.catbell.listener.jmx.MXBeanRegistry;
import dev.catbell.listener.node.NodeService;
import dev.catbell.listener.profile.StartAnnouncer;
import dev.catbell.listener.profile.StartProfiler;
import dev.catbell.listener.relay.NodeAsHost;
import dev.catbell.listener.relay.RelayLink;
import dev.catbell.listener.sap.SapPlatform;
import dev.catbell.listener.startup.ObservedStart;
import dev.catbell.listener.startup.StartTimes;
import dev.catbell.listener.startup.StartupNoticePublisher;
import dev.catbell.listener.startup.StartupTracker;
import dev.catbell.listener.startup.WebappEvents;
import dev.catbell.listener.startup.WebappTracker;
import dev.catbell.listener.state.StateFolder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.apache.catalina.Server;
import org.jspecify.annotations.Nullable;

/** The listener's components, wired together. Making them touches nothing outside. */
final class ListenerComponents {
    final ListenerSettings settings;
    final Scopes scopes;
    final SapPlatform platform;
    final NodeIdentity identity;
    final StateFolder folder;
    final WebappTracker webapps;
    final StartupTracker startup;
    final StartupNoticePublisher notices;
    final StartProfiler profiler;
    final LogFeatures logs;
    final HealthFeatures health;
    final ChangeEngine engine;
    final RequestObservers observers;
    final RequestInterception requests;
    final MXBeanRegistry mbeans;
    final Announcer announcer;
    final LazyJolokiaAgent jolokia;
    final HttpEntryPoint http;
    final RelayLink relay;
    final NodeService node;

    private final @Nullable BootApplication boot;
    private final CatbellHome home;
    private final ServerLog log;
    private final ChangeHistory history;
    private final Connectors connectors;

    private final ConfigValues config;

    private final CachesService caches;

    ListenerComponents(
            Server server,
            @Nullable BootApplication boot,
            ObservedStart observed,
            Map<String, String> attributes,
            WebappEvents events,
            ServerLog log) {
        this.boot = boot;
        this.log = log;
        settings = new ListenerSettings(attributes, System.getProperties(), System.getenv(), log);
        // The setting is CATBELL_HOME, unless "catbell attach" has passed its own.
        home = CatbellHome.of(Map.of("CATBELL_HOME", settings.get("home").orElse("")));
        scopes = new Scopes(
                boot == null ? Scopes.TOMCAT : Scopes.APPLICATION,
                server.getClass().getClassLoader());
        platform = new SapPlatform(scopes);
        identity = boot == null
                ? new NodeIdentity(
                        settings, platform, server.getCatalinaBase().toPath().toAbsolutePath(), System.getenv())
                : new NodeIdentity(settings, platform, Path.of("").toAbsolutePath(), boot.name(), System.getenv());
        folder = new StateFolder(identity::stateFolder);
        LongSupplier clock = System::currentTimeMillis;
        history = new ChangeHistory(folder, clock, log);

        connectors = new Connectors(server);
        webapps = new WebappTracker(server, scopes, events, log);
        startup = new StartupTracker(webapps, connectors, new StartTimes(folder), observed);
        notices = new StartupNoticePublisher(settings, System::nanoTime, log);

        profiler = new StartProfiler(
                settings,
                startup,
                new StartAnnouncer(settings, identity, history, notices),
                folder,
                scopes,
                platform,
                log);

        config = new ConfigValues(scopes, platform, log);
        observers = new RequestObservers(server);
        requests = new RequestInterception(observers, scopes, log);
        caches = new CachesService(scopes, platform, history);
        logs = new LogFeatures(observers, settings, scopes, folder, requests, log);
        List<ChangeKind> kinds = new ArrayList<>(logs.kinds());
        kinds.add(new ConfigKind(config, scopes));
        kinds.add(new EndpointKind(requests, config, startup::ended));
        engine = new ChangeEngine(kinds, identity, folder, history, clock, log);

        health = new HealthFeatures(server, this, history, log);
        BooleanSupplier readOnly = identity::readOnly;
        mbeans = new MXBeanRegistry(readOnly);
        announcer = new Announcer(identity, home, settings.list("announceIn"));
        jolokia = new LazyJolokiaAgent(identity);
        http = new HttpEntryPoint(server, settings, jolokia, log);
        relay = new RelayLink(
                settings,
                new NodeAsHost(identity, settings, scopes, config, engine, jolokia, log),
                mbeans,
                readOnly,
                log);
        node = new NodeService(identity, startup, notices, profiler, engine, history, relay::joined, this::hooks);
    }

    /** Gives a Spring Boot application the first of its journals that no other instance has. */
    void chooseJournal() {
        if (boot == null) {
            return;
        }
        List<Path> candidates = settings.get("stateDir").isPresent()
                ? List.of(identity.stateFolder())
                : BootJournal.candidates(home, identity.name(), boot.mainClass(), boot.port());
        identity.settleIn(folder.claimFirstFree(candidates));
    }

    /** Registers every MXBean but the node's and the relay's. */
    void registerMXBeans() {
        ChangesService changes = new ChangesService(engine, history, identity);
        mbeans.add(ChangesMXBean.class, changes);
        logs.register(mbeans, changes);
        mbeans.add(StartupMXBean.class, profiler);
        mbeans.add(ConfigMXBean.class, new ConfigService(config, changes));
        mbeans.add(EndpointsMXBean.class, new EndpointsService(requests, config, changes));
        mbeans.add(DocumentsMXBean.class, new DocumentsService(requests, config, connectors));
        mbeans.add(FieldsMXBean.class, new FieldsService(scopes, log));
        mbeans.add(CachesMXBean.class, caches);
        mbeans.add(ActionsMXBean.class, new ActionsService(history, log));
        health.register(mbeans);
        new MBeanFeatures(settings, config, history).register(mbeans);
    }

    private List<Hook> hooks() {
        List<Hook> hooks = new ArrayList<>(List.of(folder.hook()));
        Stream.of(announcer.hook(), http.hook(), relay.hook())
                .flatMap(Optional::stream)
                .forEach(hooks::add);
        hooks.addAll(platform.hooks());
        hooks.addAll(logs.hooks(platform.present()));
        hooks.addAll(caches.hooks());
        return hooks;
    }
}
