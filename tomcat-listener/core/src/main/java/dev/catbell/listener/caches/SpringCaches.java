package dev.catbell.listener.caches;

import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.host.SpringContext;
import dev.catbell.listener.host.Survey;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The caches of Spring's and JCache's managers that are beans, and Caffeine caches that are beans themselves. */
final class SpringCaches implements CacheSource {
    @Override
    public void find(Scope scope, Survey<LiveCache> survey) {
        if (!scope.isWebapp()) {
            return;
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
        own.forEach(spring -> addContext(spring, scope.versionedName(), survey));
        shared.forEach(spring -> addContext(spring, Scopes.PLATFORM, survey));
    }

    private static void addContext(SpringContext spring, String scope, Survey<LiveCache> survey) {
        Scope webapp = spring.scope();
        Map<String, Object> beans = spring.beans();
        beans.forEach((beanName, bean) -> {
            if (webapp.isInstance("org.springframework.cache.CacheManager", bean)) {
                survey.attempt(
                        scope,
                        "the cache manager '" + beanName + "'",
                        () -> Reflect.texts(bean, "getCacheNames")
                                .forEach(name -> survey.attempt(
                                        scope,
                                        "the cache '" + name + "'",
                                        () -> addCache(webapp, scope, beanName, bean, name, survey))));
            } else if (webapp.isInstance("javax.cache.CacheManager", bean)) {
                survey.attempt(
                        scope,
                        "the cache manager '" + beanName + "'",
                        () -> JCaches.addManager(webapp, scope, beanName, bean, survey));
            }
        });
        // After the managers, which may hold the same Caffeine cache under the name that the application uses.
        beans.forEach((name, bean) -> {
            if (webapp.isInstance(NativeCaches.CAFFEINE, bean)
                    && survey.items().stream().noneMatch(known -> known.identity() == bean)) {
                survey.attempt(
                        scope,
                        "the cache '" + name + "'",
                        () -> survey.add(new LiveCache(
                                bean,
                                "bean",
                                NativeCaches.describe(webapp, scope, name, bean),
                                () -> Reflect.call(bean, "invalidateAll"))));
            }
        });
    }

    private static void addCache(
            Scope webapp, String scope, String managerName, Object manager, String name, Survey<LiveCache> survey) {
        Object cache = Reflect.call(manager, "getCache", name);
        if (cache == null) {
            return;
        }
        Object inner = Reflect.get(cache, "getNativeCache");
        // A transaction-aware manager may wrap its cache anew at each call.
        Object target = Reflect.has(cache, "getTargetCache") ? Reflect.get(cache, "getTargetCache") : cache;
        // Spring has had invalidate, which also empties at once, only since 5.2.
        String clear = Reflect.has(cache, "invalidate") ? "invalidate" : "clear";
        survey.add(new LiveCache(
                NativeCaches.holdsOneCache(webapp, inner) ? inner : target,
                managerName,
                NativeCaches.describe(webapp, scope, name, inner),
                () -> webapp.run(() -> Reflect.call(cache, clear))));
    }
}
