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

/** The caches of managers that are beans, and caches that are beans themselves. */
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
        Map<String, Object> beans = beansAndProducts(spring);
        beans.forEach((beanName, bean) -> {
            if (webapp.isInstance("org.springframework.cache.CacheManager", bean)) {
                survey.attempt(
                        scope,
                        "the cache manager '" + beanName + "'",
                        () -> Reflect.texts(bean, "getCacheNames")
                                .forEach(name -> survey.attempt(
                                        scope,
                                        "the cache '" + name + "'",
                                        () -> Optional.ofNullable(Reflect.call(bean, "getCache", name))
                                                .ifPresent(cache -> survey.add(
                                                        springCache(webapp, scope, beanName, name, cache))))));
            } else if (webapp.isInstance("javax.cache.CacheManager", bean)) {
                survey.attempt(
                        scope,
                        "the cache manager '" + beanName + "'",
                        () -> JCaches.addManager(webapp, scope, beanName, bean, survey));
            } else if (webapp.isInstance("org.ehcache.CacheManager", bean)) {
                survey.attempt(
                        scope,
                        "the cache manager '" + beanName + "'",
                        () -> CacheBeans.addEhcache3(webapp, scope, beanName, bean, survey));
            }
        });
        // From the outside in, since a manager may hold a bean's cache, and one of Spring's caches a library's.
        beans.forEach((name, bean) -> {
            if (webapp.isInstance("org.springframework.cache.Cache", bean)) {
                survey.attempt(scope, "the cache '" + name + "'", () -> {
                    LiveCache cache = springCache(
                            webapp, scope, "bean", Reflect.get(bean, "getName").toString(), bean);
                    if (survey.items().stream().noneMatch(known -> known.identity() == cache.identity())) {
                        survey.add(cache);
                    }
                });
            }
        });
        beans.forEach((name, bean) -> survey.attempt(
                scope, "the cache '" + name + "'", () -> CacheBeans.add(webapp, scope, name, bean, survey)));
    }

    /** With what a factory bean has made already in its place. A proxy is left out, since a call may create its target. */
    private static Map<String, Object> beansAndProducts(SpringContext spring) {
        Map<String, Object> beans = spring.beans();
        if (Reflect.field(Reflect.get(spring.context(), "getBeanFactory"), "factoryBeanObjectCache")
                instanceof Map<?, ?> products) {
            products.forEach((name, product) -> {
                if (!spring.scope().isInstance("org.springframework.aop.SpringProxy", product)) {
                    beans.put(name.toString(), product);
                }
            });
        }
        return beans;
    }

    private static LiveCache springCache(Scope webapp, String scope, String managerName, String name, Object cache) {
        Object inner = Reflect.get(cache, "getNativeCache");
        // A transaction-aware manager may wrap its cache anew at each call.
        Object target = Reflect.has(cache, "getTargetCache") ? Reflect.get(cache, "getTargetCache") : cache;
        // Spring has had invalidate, which also empties at once, only since 5.2.
        String clear = Reflect.has(cache, "invalidate") ? "invalidate" : "clear";
        return new LiveCache(
                NativeCaches.holdsOneCache(webapp, inner) ? inner : target,
                managerName,
                NativeCaches.describe(webapp, scope, name, inner),
                () -> webapp.run(() -> Reflect.call(cache, clear)));
    }
}
