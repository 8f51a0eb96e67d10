package dev.catbell.shop.caches;

import com.github.benmanes.caffeine.cache.Caffeine;
import dev.catbell.occ.caches.HttpCachingFilter;
import dev.catbell.occ.caches.ResourceKind;
import dev.catbell.occ.caches.ResourcePaths;
import dev.catbell.occ.caches.ResultCaches;
import dev.catbell.occ.config.LiveConfig;
import dev.catbell.shop.users.Visitor;
import java.util.List;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.cache.caffeine.CaffeineCacheManager;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Primary;

@Configuration(proxyBeanMethods = false)
@EnableCaching
class CacheConfiguration {
    @Bean
    @Primary
    CaffeineCacheManager cacheManager() {
        CaffeineCacheManager manager = new CaffeineCacheManager();
        manager.setCacheNames(List.of());
        manager.registerCustomCache("cmsPages", counting().maximumSize(100).build());
        manager.registerCustomCache("referenceData", counting().maximumSize(20).build());
        manager.registerCustomCache(
                "activePromotions", counting().maximumSize(25).build());
        // Deliberate mistake, for Catbell's cache advice to find: callers choose the keys, and nothing bounds them.
        manager.registerCustomCache("searchSuggestions", counting().build());
        return manager;
    }

    @Bean
    ResultCaches resultCaches(LiveConfig config, Visitor visitor) {
        return new ResultCaches(config, visitor::priceGroup);
    }

    @Bean
    HttpCachingFilter httpCachingFilter(LiveConfig config) {
        return new HttpCachingFilter(
                config,
                ResourcePaths.ofOcc("/v2")
                        .with(ResourceKind.LIST, "/v2/*/promotions/**")
                        .with(ResourceKind.IMAGE, "/v2/*/medias/**")
                        .with(ResourceKind.CMS, "/", "/index.html")
                        .with(ResourceKind.ASSET, "/assets/**"));
    }

    /** Upkeep on the calling thread: the JVM's common pool would outlive the webapp. */
    private static Caffeine<Object, Object> counting() {
        return Caffeine.newBuilder().recordStats().executor(Runnable::run);
    }
}
