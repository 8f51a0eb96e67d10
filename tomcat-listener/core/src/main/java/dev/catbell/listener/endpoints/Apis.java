package dev.catbell.listener.endpoints;

import dev.catbell.listener.config.ConfigValues;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.host.ServerLog;
import java.util.List;

/** The APIs of the running webapps. */
public final class Apis {
    private final Scopes scopes;
    private final ConfigValues config;
    private final ServerLog log;

    public Apis(Scopes scopes, ConfigValues config, ServerLog log) {
        this.scopes = scopes;
        this.config = config;
        this.log = log;
    }

    List<WebappApi> all() {
        return log.gather("read a webapp's operations", scopes.webapps(), webapp -> List.of(WebappApi.of(webapp)));
    }

    Restrictions restrictions() {
        return new Restrictions(all(), config.snapshot());
    }
}
