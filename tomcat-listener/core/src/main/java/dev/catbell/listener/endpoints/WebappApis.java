package dev.catbell.listener.endpoints;

import dev.catbell.listener.config.ConfigValues;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.host.ServerLog;
import java.util.List;

/** The APIs of the running webapps. */
public final class WebappApis {
    private final Scopes scopes;
    private final ConfigValues config;
    private final ServerLog log;

    public WebappApis(Scopes scopes, ConfigValues config, ServerLog log) {
        this.scopes = scopes;
        this.config = config;
        this.log = log;
    }

    List<WebappApi> all() {
        return log.gather("read a webapp's operations", scopes.webapps(), webapp -> List.of(WebappApi.of(webapp)));
    }

    RestrictionSnapshot restrictions() {
        return new RestrictionSnapshot(all(), config.snapshot());
    }
}
