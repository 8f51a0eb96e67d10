package dev.catbell.listener.http;

import dev.catbell.api.node.Hook;
import dev.catbell.common.CatbellException;
import dev.catbell.listener.feature.Feature;
import dev.catbell.listener.host.EngineValve;
import dev.catbell.listener.host.ListenerSettings;
import dev.catbell.listener.host.ServerLog;
import java.util.List;
import java.util.Optional;
import org.apache.catalina.Server;
import org.jspecify.annotations.Nullable;

/** The optional way in over the server's own HTTPS connector. It is off unless a strong token is set. */
public final class HttpEntryPoint implements Feature {
    private static final String HOOK = "HTTP entry";

    private final Server server;
    private final ListenerSettings settings;
    private final LazyJolokiaAgent jolokia;
    private final ServerLog log;
    private @Nullable Runnable uninstall;
    private volatile Optional<Hook> hook = Optional.empty();

    public HttpEntryPoint(Server server, ListenerSettings settings, LazyJolokiaAgent jolokia, ServerLog log) {
        this.server = server;
        this.settings = settings;
        this.jolokia = jolokia;
        this.log = log;
    }

    /** Opens the entry as the settings say now. */
    @Override
    public synchronized void configure() {
        removeValve();
        if (settings.get("httpToken").isEmpty() && settings.get("httpReadToken").isEmpty()) {
            return;
        }
        try {
            String path = path();
            RequestAuthorizer gate = new RequestAuthorizer(new HttpTokens(settings), settings.list("httpOrigins"));
            uninstall = EngineValve.install(server, () -> new JolokiaValve(path, gate, jolokia));
            hook = Optional.of(new Hook(HOOK, true, path));
        } catch (CatbellException e) {
            hook = Optional.of(new Hook(HOOK, false, String.valueOf(e.getMessage())));
            log.warn("The HTTP entry stays off. " + e.getMessage());
        }
    }

    /** Nothing where no token is set. */
    @Override
    public List<Hook> hooks() {
        return hook.stream().toList();
    }

    @Override
    public synchronized void close() {
        removeValve();
        jolokia.close();
    }

    private void removeValve() {
        if (uninstall != null) {
            uninstall.run();
            uninstall = null;
        }
    }

    private String path() {
        String path = settings.get("httpPath").orElse("/catbell/jolokia").replaceAll("^/+|/+$", "");
        if (path.isEmpty()) {
            throw new CatbellException("httpPath=\"/\" would hide every webapp. Use a path such as /catbell/jolokia.");
        }
        return "/" + path;
    }
}
