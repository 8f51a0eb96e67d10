package dev.catbell.listener.caches;

import dev.catbell.api.BlindSpot;
import dev.catbell.api.caches.CacheInfo;
import dev.catbell.api.caches.CachesMXBean;
import dev.catbell.api.node.Hook;
import dev.catbell.common.secrets.Secrets;
import dev.catbell.listener.changes.ChangeHistory;
import dev.catbell.listener.feature.Feature;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.host.Survey;
import dev.catbell.listener.jmx.MXBeanRegistry;
import dev.catbell.listener.sap.SapPlatform;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** {@code catbell:type=Caches}. */
public final class CachesService implements CachesMXBean, Feature {
    private final Scopes scopes;
    private final ChangeHistory history;

    private final SapPlatform platform;

    public CachesService(Scopes scopes, SapPlatform platform, ChangeHistory history) {
        this.scopes = scopes;
        this.platform = platform;
        this.history = history;
    }

    /** Whether the platform's cache controller was found; nothing on plain Tomcat. */
    @Override
    public void publish(MXBeanRegistry mbeans) {
        mbeans.add(CachesMXBean.class, this);
    }

    @Override
    public List<Hook> hooks() {
        return new RegionCaches(platform).hooks();
    }

    @Override
    public List<CacheInfo> getCaches() {
        return distinct(survey().items()).stream().map(LiveCache::info).toList();
    }

    @Override
    public List<BlindSpot> getBlindSpots() {
        return survey().blindSpots();
    }

    @Override
    public List<CacheInfo> clear(String name, String scope, String author) {
        List<CacheInfo> cleared = new ArrayList<>();
        List<String> failures = new ArrayList<>();
        for (LiveCache cache : distinct(survey().items())) {
            CacheInfo info = cache.info();
            if ((isAny(name) || name.strip().equalsIgnoreCase(info.name()))
                    && (isAny(scope) || info.isIn(scope.strip()))) {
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

    private Survey<LiveCache> survey() {
        Survey<LiveCache> survey = new Survey<>();
        for (CacheSource source : List.of(
                new RegionCaches(platform),
                new SpringCaches(),
                new JCaches(),
                new Ehcache2Caches(),
                new ResourceCaches())) {
            for (Scope scope : scopes.all()) {
                survey.attempt(scope.name(), "some of its caches", () -> scope.run(() -> source.find(scope, survey)));
            }
        }
        return survey;
    }

    /** Each cache once, with a scope that tells it from every other of its name. */
    private static List<LiveCache> distinct(List<LiveCache> found) {
        IdentityHashMap<Object, Set<String>> namesByIdentity = new IdentityHashMap<>();
        Map<List<String>, List<LiveCache>> namesakes = new LinkedHashMap<>();
        for (LiveCache cache : found) {
            if (namesByIdentity
                    .computeIfAbsent(cache.identity(), first -> new HashSet<>())
                    .add(cache.info().name())) {
                namesakes
                        .computeIfAbsent(
                                List.of(cache.info().name(), cache.info().scope()), first -> new ArrayList<>())
                        .add(cache);
            }
        }
        List<LiveCache> caches = new ArrayList<>();
        for (List<LiveCache> same : namesakes.values()) {
            Map<String, Integer> managers = new HashMap<>();
            for (LiveCache cache : same) {
                int number = managers.merge(cache.manager(), 1, Integer::sum);
                caches.add(
                        same.size() == 1
                                ? cache
                                : cache.qualified(cache.manager() + (number == 1 ? "" : " " + number)));
            }
        }
        return caches;
    }

    private static boolean isAny(@Nullable String wanted) {
        return wanted == null || wanted.isBlank();
    }
}
