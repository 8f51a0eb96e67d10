package dev.catbell.testkit.webapps.shop;

import com.github.benmanes.caffeine.cache.Caffeine;
import javax.cache.Caching;
import javax.cache.configuration.MutableConfiguration;
import org.springframework.cache.CacheManager;
import org.springframework.cache.caffeine.CaffeineCacheManager;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.PropertySource;
import org.springframework.web.servlet.config.annotation.EnableWebMvc;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** The test shop. It names no servlet type, so that it runs on Spring 5 and 6. */
@Configuration(proxyBeanMethods = false)
@EnableWebMvc
@PropertySource("classpath:shop.properties")
@Import({ShopController.class, ShopEndpointRestrictionsInterceptor.class, RestExceptionResolver.class, Catalog.class})
public class ShopConfiguration {
    @Bean
    WebMvcConfigurer restrictions(ShopEndpointRestrictionsInterceptor interceptor) {
        return new WebMvcConfigurer() {
            @Override
            public void addInterceptors(InterceptorRegistry registry) {
                registry.addWebRequestInterceptor(interceptor);
            }
        };
    }

    @Bean
    CacheManager productCaches() {
        CaffeineCacheManager caches = new CaffeineCacheManager("products");
        caches.setCaffeine(Caffeine.newBuilder().maximumSize(100).recordStats().executor(Runnable::run));
        return caches;
    }

    @Bean
    CacheManager countryCaches() {
        return new ConcurrentMapCacheManager("countries");
    }

    @Bean
    javax.cache.CacheManager priceCaches() {
        javax.cache.CacheManager caches = Caching.getCachingProvider().getCacheManager();
        caches.createCache("prices", new MutableConfiguration<String, String>().setStatisticsEnabled(true));
        return caches;
    }
}
