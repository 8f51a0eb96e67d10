package dev.catbell.listener;

import dev.catbell.api.exceptions.ExceptionsMXBean;
import dev.catbell.api.logging.LoggingMXBean;
import dev.catbell.api.logging.TailMXBean;
import dev.catbell.api.node.Hook;
import dev.catbell.listener.changes.ChangeKind;
import dev.catbell.listener.changes.ChangesService;
import dev.catbell.listener.endpoints.RequestInterception;
import dev.catbell.listener.exceptions.ExceptionsService;
import dev.catbell.listener.host.ListenerSettings;
import dev.catbell.listener.host.RequestObservers;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.host.ServerLog;
import dev.catbell.listener.jmx.MXBeanRegistry;
import dev.catbell.listener.logging.LogKind;
import dev.catbell.listener.logging.LogStores;
import dev.catbell.listener.logging.LoggingService;
import dev.catbell.listener.logging.RequestLogKind;
import dev.catbell.listener.logging.TailService;
import dev.catbell.listener.state.StateFolder;
import java.util.List;

/** The listener's components for logs, wired together. */
final class LogFeatures {
    private final LogStores stores;
    private final LogKind levels;
    private final RequestLogKind requestLevels;
    private final TailService tail;
    private final ExceptionsService exceptions;
    private final ListenerSettings settings;

    LogFeatures(
            RequestObservers observers,
            ListenerSettings settings,
            Scopes scopes,
            StateFolder folder,
            RequestInterception requests,
            ServerLog log) {
        stores = new LogStores(scopes);
        levels = new LogKind(stores, log);
        requestLevels = new RequestLogKind(observers, scopes, stores, levels, log);
        tail = new TailService(stores, System::nanoTime, log);
        exceptions = new ExceptionsService(observers, scopes, stores, folder, requests::currentRoute, log);
        this.settings = settings;
    }

    /** The kinds of change that concern logs. */
    List<ChangeKind> kinds() {
        return List.of(levels, requestLevels);
    }

    void register(MXBeanRegistry mbeans, ChangesService changes) {
        mbeans.add(LoggingMXBean.class, new LoggingService(levels, changes));
        mbeans.add(TailMXBean.class, tail);
        mbeans.add(ExceptionsMXBean.class, exceptions);
    }

    List<Hook> hooks(boolean onSapCommerce) {
        return stores.hooks(onSapCommerce);
    }

    /** Begins, or takes new settings. */
    void configure() {
        exceptions.setRecording(settings.flag("recording", true));
    }

    void webappsChanged() {
        tail.refresh();
        exceptions.webappsChanged();
        levels.forgetStopped();
    }

    /** Called about once a second. */
    void watch() {
        tail.refresh();
        exceptions.watch();
    }

    void close() {
        tail.close();
        exceptions.close();
    }
}
