package dev.catbell.listener.caches;

import dev.catbell.api.caches.CacheInfo;
import dev.catbell.api.caches.CachesMXBean;
import dev.catbell.api.node.Hook;
import dev.catbell.common.secrets.Secrets;
import dev.catbell.listener.changes.ChangeHistory;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.host.ServerLog;
import dev.catbell.listener.sap.SapPlatform;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** {@code catbell:type=Caches}. */
public final class CachesService implements CachesMXBean {
    private final Scopes scopes;
    private final ChangeHistory history;
    private final ServerLog log;
    private final SapPlatform platform;

    public CachesService(Scopes scopes, SapPlatform platform, ChangeHistory history, ServerLog log) {
        this.scopes = scopes;
        this.platform = platform;
        this.history = history;
        this.log = log;
    }

    /** Whether the platform's cache controller was found; nothing on plain Tomcat. */
    public List<Hook> hooks() {
        return new RegionCaches(platform).hooks();
    }

    @Override
    public List<CacheInfo> getCaches() {
        return all().stream().map(LiveCache::info).toList();
    }

    @Override
    public List<CacheInfo> clear(String name, String scope, String author) {
        List<CacheInfo> cleared = new ArrayList<>();
        List<String> failures = new ArrayList<>();
        for (LiveCache cache : all()) {
            CacheInfo info = cache.info();
            if (matches(name, info.name()) && matches(scope, info.scope())) {
                try {
                    cache.clear().run();
                    cleared.add(info);
                } catch (IllegalStateException e) {
                    failures.add(info.name() + " in " + info.scope() + " was not cleared: "
                            + Secrets.maskInside(String.valueOf(e.getMessage())) + ".");
                }
            }
        }
        if (!cleared.isEmpty()) {
            history.note(
                    "cache-cleared",
                    isAny(name) ? "all" : cleared.get(0).name(),
                    author,
                    cleared.stream()
                            .map(info -> info.name() + " in " + info.scope())
                            .collect(Collectors.joining(", ")));
        }
        if (!failures.isEmpty()) {
            throw new IllegalStateException(String.join(" ", failures) + " " + cleared.size() + " others were.");
        }
        return cleared;
    }

    private List<LiveCache> all() {
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        List<LiveCache> caches = new ArrayList<>();
        for (CacheSource source :
                List.of(new RegionCaches(platform), new SpringCaches(), new JCaches(), new ResourceCaches())) {
            caches.addAll(log.gather("read caches", scopes.all(), scope -> scope.within(() -> source.find(scope))));
        }
        return caches.stream().filter(cache -> seen.add(cache.identity())).toList();
    }

    private static boolean matches(@Nullable String wanted, String actual) {
        return wanted == null || isAny(wanted) || wanted.strip().equalsIgnoreCase(actual);
    }

    private static boolean isAny(@Nullable String wanted) {
        return wanted == null || wanted.isBlank();
    }
}
