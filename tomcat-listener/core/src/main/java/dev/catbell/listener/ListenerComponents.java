package dev.catbell.listener;

import dev.catbell.api.actions.ActionsMXBean;
import dev.catbell.api.config.ConfigMXBean;
import dev.catbell.api.endpoints.DocumentsMXBean;
import dev.catbell.api.endpoints.EndpointsMXBean;
import dev.catbell.api.fields.FieldsMXBean;
import dev.catbell.api.node.Hook;
import dev.catbell.common.files.CatbellHome;
import dev.catbell.listener.actions.ActionsService;
import dev.catbell.listener.boot.BootApplication;
import dev.catbell.listener.boot.BootJournal;
import dev.catbell.listener.caches.CachesService;
import dev.catbell.listener.changes.ChangeClock;
import dev.catbell.listener.changes.ChangeEngine;
import dev.catbell.listener.changes.ChangeHistory;
import dev.catbell.listener.changes.ChangeKind;
import dev.catbell.listener.changes.ChangeWatch;
import dev.catbell.listener.changes.ChangesService;
import dev.catbell.listener.changes.JournalSignpost;
import dev.catbell.listener.code.CodeService;
import dev.catbell.listener.config.ConfigHost;
import dev.catbell.listener.config.ConfigKind;
import dev.catbell.listener.config.ConfigSecrets;
import dev.catbell.listener.config.ConfigService;
import dev.catbell.listener.config.ConfigValues;
import dev.catbell.listener.discovery.Announcer;
import dev.catbell.listener.endpoints.DocumentsService;
import dev.catbell.listener.endpoints.EndpointKind;
import dev.catbell.listener.endpoints.EndpointsService;
import dev.catbell.listener.endpoints.RequestInterception;
import dev.catbell.listener.exceptions.ExceptionsService;
import dev.catbell.listener.exec.ExecEntryPoint;
import dev.catbell.listener.feature.Feature;
import dev.catbell.listener.feature.Features;
import dev.catbell.listener.fields.FieldsService;
import dev.catbell.listener.health.AlarmBell;
import dev.catbell.listener.health.HealthMonitor;
import dev.catbell.listener.health.RequestThreadPools;
import dev.catbell.listener.host.Connectors;
import dev.catbell.listener.host.Fuses;
import dev.catbell.listener.host.ListenerSettings;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.host.ServerLog;
import dev.catbell.listener.http.HttpEntryPoint;
import dev.catbell.listener.http.LazyJolokiaAgent;
import dev.catbell.listener.identity.LastingFolders;
import dev.catbell.listener.identity.NodeIdentity;
import dev.catbell.listener.jmx.MXBeanRegistry;
import dev.catbell.listener.logging.ConfiguredLevels;
import dev.catbell.listener.logging.KeptLinesService;
import dev.catbell.listener.logging.LogKind;
import dev.catbell.listener.logging.LogPipeline;
import dev.catbell.listener.logging.LogStores;
import dev.catbell.listener.logging.LoggingService;
import dev.catbell.listener.logging.RequestLogKind;
import dev.catbell.listener.logging.TailService;
import dev.catbell.listener.mbeans.MBeanBrowsing;
import dev.catbell.listener.memory.HeapDumps;
import dev.catbell.listener.memory.MemoryService;
import dev.catbell.listener.node.NodeService;
import dev.catbell.listener.profile.StartAnnouncer;
import dev.catbell.listener.profile.StartProfiler;
import dev.catbell.listener.record.RecordService;
import dev.catbell.listener.record.RecordSources;
import dev.catbell.listener.relay.NodeAsHost;
import dev.catbell.listener.relay.RelayLink;
import dev.catbell.listener.requests.MarkedRequests;
import dev.catbell.listener.requests.RequestRecorder;
import dev.catbell.listener.requests.RequestTracker;
import dev.catbell.listener.sap.SapPlatform;
import dev.catbell.listener.sql.SqlKind;
import dev.catbell.listener.sql.SqlService;
import dev.catbell.listener.stacks.ProcessorMeter;
import dev.catbell.listener.startup.ObservedStart;
import dev.catbell.listener.startup.PendingDeployments;
import dev.catbell.listener.startup.StartTimes;
import dev.catbell.listener.startup.StartupNoticePublisher;
import dev.catbell.listener.startup.StartupTracker;
import dev.catbell.listener.startup.WebappEvents;
import dev.catbell.listener.startup.WebappTracker;
import dev.catbell.listener.state.StateFolder;
import dev.catbell.listener.threads.ThreadsService;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.catalina.Server;
import org.jspecify.annotations.Nullable;

/** The listener's components wired together, and the one list of its features. Making them touches nothing outside. */
final class ListenerComponents {
    final ListenerSettings settings;
    final SapPlatform platform;
    final StateFolder folder;
    final WebappTracker webapps;
    final StartupTracker startup;
    final StartupNoticePublisher notices;
    final StartProfiler profiler;
    final ChangeEngine engine;
    final RequestInterception routes;
    final MXBeanRegistry mbeans;
    final LogPipeline logs;
    final Announcer announcer;
    final NodeService node;
    final RecordService record;
    final Features features;
    private final @Nullable BootApplication boot;
    private final CatbellHome home;
    private final NodeIdentity identity;

    ListenerComponents(
            Server server,
            @Nullable BootApplication boot,
            ObservedStart observed,
            Map<String, String> attributes,
            WebappEvents events,
            Feature watchdog,
            ServerLog log) {
        this.boot = boot;
        settings = new ListenerSettings(attributes, System.getProperties(), System.getenv(), log);
        home = LastingFolders.home(settings);
        Scopes scopes = new Scopes(
                boot == null ? Scopes.TOMCAT : Scopes.APPLICATION,
                server.getClass().getClassLoader(),
                () -> settings.list("ownJars"));
        platform = new SapPlatform(scopes);
        identity = boot == null
                ? new NodeIdentity(
                        settings, platform, server.getCatalinaBase().toPath().toAbsolutePath(), System.getenv())
                : new NodeIdentity(settings, platform, Path.of("").toAbsolutePath(), boot.name(), System.getenv());
        folder = new StateFolder(identity::stateFolder);
        ChangeHistory history = new ChangeHistory(folder, System::currentTimeMillis, log);
        Connectors connectors = new Connectors(server);
        webapps = new WebappTracker(server, scopes, events, log);
        startup = new StartupTracker(
                webapps, connectors, new StartTimes(folder), observed, () -> boot != null && boot.isClosing());
        notices = new StartupNoticePublisher(settings, System::nanoTime, log);
        StartAnnouncer starts = new StartAnnouncer(settings, identity, history, notices);
        profiler = new StartProfiler(settings, startup, starts, folder, scopes, platform, log);
        announcer = new Announcer(identity, home, settings.list("announceIn"));

        // What the features share.
        Fuses fuses = new Fuses(System::nanoTime);
        ConfigHost configHost = ConfigHost.of(server, boot == null ? null : boot.context(), connectors);
        ConfigValues config = new ConfigValues(scopes, platform, configHost.bootContext(), log);
        ConfigSecrets secrets = new ConfigSecrets(config, startup::ended);
        mbeans = new MXBeanRegistry(identity::readOnly, secrets::upToDate);
        RequestTracker tracker = new RequestTracker(server, fuses);
        routes = new RequestInterception(settings, tracker, scopes, fuses, log);
        LogStores stores = new LogStores(scopes);
        logs = new LogPipeline(stores, scopes, secrets::known, fuses, log);
        RequestThreadPools pools = new RequestThreadPools(connectors);
        ProcessorMeter meter = new ProcessorMeter();

        MarkedRequests marked = new MarkedRequests(tracker, scopes, fuses);
        SqlService sql = new SqlService(tracker, marked, scopes, fuses);
        LogKind levels = new LogKind(stores, log);
        List<ChangeKind> kinds = List.of(
                levels,
                new RequestLogKind(marked, scopes, stores, levels, log),
                new SqlKind(sql),
                new ConfigKind(
                        config,
                        secrets,
                        scopes,
                        configHost,
                        new ConfiguredLevels(levels, stores, log),
                        startup::ended,
                        log),
                new EndpointKind(routes, config, startup::ended));
        engine = new ChangeEngine(kinds, identity, folder, history, ChangeClock.ofSystem(), log);
        ChangesService changes = new ChangesService(engine, history, identity);

        LazyJolokiaAgent jolokia = new LazyJolokiaAgent(identity);
        NodeAsHost host = new NodeAsHost(identity, settings, scopes, config, engine, jolokia, log);
        RelayLink relay = new RelayLink(settings, host, mbeans, identity::readOnly, log);
        engine.observe(relay::stateChanged);
        KeptLinesService keptLines =
                new KeptLinesService(engine::unmasked, tracker, marked, logs, fuses, System::nanoTime);
        engine.observe(keptLines::followChanges);
        RequestRecorder requests = new RequestRecorder(settings, tracker, scopes, fuses);
        AlarmBell bell = new AlarmBell(identity, history, notices, startup, log);

        CodeService code = new CodeService(
                server, scopes, settings, startup, notices, history, secrets, () -> boot != null && boot.hasDevTools());
        ExceptionsService exceptions = new ExceptionsService(settings, tracker, logs, folder, fuses);
        CachesService caches = new CachesService(scopes, platform, history);
        ThreadsService threads = new ThreadsService(scopes, meter, pools::virtualThreads);
        HealthMonitor health = new HealthMonitor(
                server, settings, scopes, pools, tracker, requests, meter, bell, startup, code::overwrittenJars, fuses);
        record = new RecordService(
                settings,
                identity,
                home,
                folder,
                new RecordSources(startup, health, exceptions, requests, tracker, threads),
                secrets::known,
                fuses,
                log);

        // Changes come first, so that they are the first to reach a webapp and the last to leave it.
        // The HTTP entry's valve stands in front of the tracker's, so that its own requests are not followed.
        features = new Features(
                List.of(
                        new ChangeWatch(engine, changes, new JournalSignpost(home, identity, folder)),
                        secrets,
                        new HttpEntryPoint(server, settings, jolokia, log),
                        new ExecEntryPoint(settings, identity::stateFolder, jolokia, log),
                        tracker,
                        routes,
                        logs,
                        new LoggingService(levels, changes, platform::present),
                        new TailService(logs, System::nanoTime),
                        exceptions,
                        keptLines,
                        Feature.of(ConfigMXBean.class, new ConfigService(config, changes)),
                        Feature.of(EndpointsMXBean.class, new EndpointsService(routes, config, changes)),
                        Feature.of(DocumentsMXBean.class, new DocumentsService(routes, config, connectors)),
                        Feature.of(FieldsMXBean.class, new FieldsService(scopes, log)),
                        Feature.of(ActionsMXBean.class, new ActionsService(history, log)),
                        caches,
                        new MBeanBrowsing(settings, config, history),
                        requests,
                        sql,
                        threads,
                        health,
                        record,
                        new MemoryService(scopes, health, caches, history),
                        new HeapDumps(folder, history),
                        profiler,
                        code,
                        relay,
                        watchdog),
                log);
        node = new NodeService(
                identity,
                startup,
                notices,
                profiler,
                engine,
                history,
                relay::joined,
                this::hooks,
                secrets,
                tracker,
                new PendingDeployments(server));
    }

    /** Gives a Spring Boot application the first of its journals that no other instance has. */
    void chooseJournal() {
        if (boot == null) {
            return;
        }
        List<Path> candidates = settings.get("stateDir").isPresent()
                ? List.of(identity.stateFolder())
                : BootJournal.candidates(home, identity.name(), boot.mainClass(), boot.port());
        identity.settleIn(folder.claimFirstFree(candidates, boot.socket()));
    }

    private List<Hook> hooks() {
        List<Hook> hooks = new ArrayList<>(List.of(folder.hook()));
        announcer.hook().ifPresent(hooks::add);
        hooks.addAll(platform.hooks());
        hooks.addAll(features.hooks());
        return hooks;
    }
}
