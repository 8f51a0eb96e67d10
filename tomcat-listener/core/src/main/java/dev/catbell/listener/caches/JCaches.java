package dev.catbell.listener.caches;

import dev.catbell.listener.host.MBeans;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.Survey;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The caches of a webapp's default JCache manager. Asking for the manager would create it, and with some providers
 * start a cluster node, so it is asked for only when one of its MBeans shows that it exists.
 */
final class JCaches implements CacheSource {
    @Override
    public void find(Scope scope, Survey<LiveCache> survey) {
        Set<String> inUse = MBeans.names("javax.cache:*").stream()
                .filter(name ->
                        MBeans.loader(name).filter(scope.loader()::equals).isPresent())
                .flatMap(name -> MBeans.key(name, "CacheManager").stream())
                .collect(Collectors.toSet());
        Optional<Class<?>> caching = inUse.isEmpty() ? Optional.empty() : scope.find("javax.cache.Caching");
        caching.stream()
                .flatMap(type -> Reflect.list(type, "getCachingProviders", scope.loader()).stream())
                .filter(provider -> inUse.contains(NativeCaches.inMBeanName(Reflect.get(provider, "getDefaultURI"))))
                .forEach(provider -> addManager(
                        scope, scope.versionedName(), "JCache", Reflect.get(provider, "getCacheManager"), survey));
    }

    static void addManager(Scope webapp, String scope, String managerName, Object manager, Survey<LiveCache> survey) {
        for (String name : Reflect.texts(manager, "getCacheNames")) {
            survey.attempt(scope, "the cache '" + name + "'", () -> {
                Object cache = Reflect.call(manager, "getCache", name);
                if (cache != null) {
                    survey.add(new LiveCache(
                            cache,
                            managerName,
                            NativeCaches.describe(webapp, scope, name, cache),
                            () -> webapp.run(() -> Reflect.call(cache, "clear"))));
                }
            });
        }
    }
}
