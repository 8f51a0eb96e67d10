package dev.catbell.listener.caches;

import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.host.SpringContext;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The caches of Spring's and JCache's managers that are beans, and Caffeine caches that are beans themselves. */
final class SpringCaches implements CacheSource {
    @Override
    public List<LiveCache> find(Scope scope) {
        if (!scope.isWebapp()) {
            return List.of();
        }
        List<SpringContext> own = SpringContext.of(scope);
        Set<SpringContext> shared = new LinkedHashSet<>();
        for (SpringContext spring : own) {
            Stream.iterate(
                            spring.parent(),
                            Optional::isPresent,
                            parent -> parent.orElseThrow().parent())
                    .flatMap(Optional::stream)
                    .filter(parent -> own.stream().noneMatch(other -> other.context() == parent.context()))
                    .forEach(shared::add);
        }
        List<LiveCache> caches = new ArrayList<>();
        own.forEach(spring ->
                spring.beans().forEach((name, bean) -> caches.addAll(inBean(scope, scope.name(), name, bean))));
        shared.forEach(spring ->
                spring.beans().forEach((name, bean) -> caches.addAll(inBean(scope, Scopes.PLATFORM, name, bean))));
        return caches;
    }

    private static List<LiveCache> inBean(Scope webapp, String scope, String beanName, Object bean) {
        if (webapp.isInstance("org.springframework.cache.CacheManager", bean)) {
            return Reflect.texts(bean, "getCacheNames").stream()
                    .flatMap(name -> Stream.ofNullable(Reflect.call(bean, "getCache", name))
                            .map(cache -> {
                                Object inner = Reflect.get(cache, "getNativeCache");
                                return new LiveCache(
                                        inner,
                                        NativeCaches.describe(webapp, scope, name, inner),
                                        () -> Reflect.call(cache, "invalidate"));
                            }))
                    .toList();
        }
        if (webapp.isInstance("javax.cache.CacheManager", bean)) {
            return JCaches.inManager(webapp, scope, bean);
        }
        return webapp.isInstance(NativeCaches.CAFFEINE, bean)
                ? List.of(new LiveCache(
                        bean,
                        NativeCaches.describe(webapp, scope, beanName, bean),
                        () -> Reflect.call(bean, "invalidateAll")))
                : List.of();
    }
}
