package dev.catbell.listener.caches;

import dev.catbell.listener.host.MBeans;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The caches of a webapp's default JCache manager. Asking for the manager would create it, and with some providers
 * start a cluster node, so it is asked for only when one of its MBeans shows that it exists.
 */
final class JCaches implements CacheSource {
    @Override
    public List<LiveCache> find(Scope scope) {
        Set<String> inUse = MBeans.names("javax.cache:*").stream()
                .filter(name ->
                        MBeans.loader(name).filter(scope.loader()::equals).isPresent())
                .flatMap(name -> MBeans.key(name, "CacheManager").stream())
                .collect(Collectors.toSet());
        Optional<Class<?>> caching = inUse.isEmpty() ? Optional.empty() : scope.find("javax.cache.Caching");
        return caching.stream()
                .flatMap(type -> Reflect.list(type, "getCachingProviders", scope.loader()).stream())
                .filter(provider -> inUse.contains(NativeCaches.inMBeanName(Reflect.get(provider, "getDefaultURI"))))
                .flatMap(provider -> inManager(scope, scope.name(), Reflect.get(provider, "getCacheManager")).stream())
                .toList();
    }

    static List<LiveCache> inManager(Scope webapp, String scope, Object manager) {
        return Reflect.texts(manager, "getCacheNames").stream()
                .flatMap(name -> Stream.ofNullable(Reflect.call(manager, "getCache", name))
                        .map(cache -> new LiveCache(
                                cache,
                                NativeCaches.describe(webapp, scope, name, cache),
                                () -> Reflect.call(cache, "clear"))))
                .toList();
    }
}
