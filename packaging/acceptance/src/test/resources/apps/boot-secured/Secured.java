package secured;

import com.github.benmanes.caffeine.cache.*;
import jakarta.servlet.http.*;
import java.util.*;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.boot.web.servlet.support.SpringBootServletInitializer;
import org.springframework.cache.concurrent.*;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpStatus;
import org.springframework.jmx.export.annotation.*;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.servlet.config.annotation.*;

@SpringBootApplication
@RestController
public class Secured extends SpringBootServletInitializer implements WebMvcConfigurer {
    @Autowired ApplicationContext beans;

    @Bean SecurityFilterChain security(HttpSecurity http) throws Exception {
        return http.csrf(csrf -> csrf.disable())
                .formLogin(form -> form.loginPage("/login").successHandler((request, response, user) -> response.getWriter().print("signed in")))
                .build();
    }

    @Override public void addViewControllers(ViewControllerRegistry registry) {
        registry.addViewController("/").setViewName("forward:/page");
        registry.addViewController("/login").setViewName("forward:/page");
        registry.addRedirectViewController("/old", "/page");
        registry.addStatusController("/alive", HttpStatus.NO_CONTENT);
    }

    @GetMapping("/page") public String page() { return "page"; }
    @GetMapping("/offers") public String offers() { return "offers"; }
    @GetMapping("/cached/{id}") public String cached() { return "fresh"; }
    @GetMapping("/log") public void log(@RequestParam String m) { LoggerFactory.getLogger("secured.Orders").debug(m); }

    @Bean FilterRegistrationBean<jakarta.servlet.Filter> pageCache() {
        FilterRegistrationBean<jakarta.servlet.Filter> filter =
                new FilterRegistrationBean<>((request, response, chain) -> response.getWriter().print("stored"));
        filter.setName("pageCache");
        filter.addUrlPatterns("/cached/*");
        return filter;
    }

    @Bean AsyncLoadingCache<String, String> stock() { return Caffeine.newBuilder().buildAsync(key -> fresh()); }
    @Bean org.springframework.cache.Cache rates() { return new ConcurrentMapCache("rates"); }
    @Bean ConcurrentMapCacheFactoryBean taxes() { return new ConcurrentMapCacheFactoryBean(); }
    @Bean com.google.common.cache.Cache<String, String> names() { return com.google.common.cache.CacheBuilder.newBuilder().build(); }
    @Bean org.ehcache.CacheManager ehcache() {
        return org.ehcache.config.builders.CacheManagerBuilder.newCacheManagerBuilder()
                .withCache("sizes", org.ehcache.config.builders.CacheConfigurationBuilder.newCacheConfigurationBuilder(
                        String.class, String.class, org.ehcache.config.builders.ResourcePoolsBuilder.heap(10)))
                .build(true);
    }

    /** One cached value from each. */
    @GetMapping("/values") @SuppressWarnings("unchecked") public String values() throws Exception {
        var sizes = beans.getBean(org.ehcache.CacheManager.class).getCache("sizes", String.class, String.class);
        sizes.putIfAbsent("a", fresh());
        return String.join(" ",
                ((AsyncLoadingCache<String, String>) beans.getBean("stock")).get("a").join(),
                beans.getBean("rates", org.springframework.cache.Cache.class).get("a", Secured::fresh),
                beans.getBean("taxes", org.springframework.cache.Cache.class).get("a", Secured::fresh),
                ((com.google.common.cache.Cache<String, String>) beans.getBean("names")).get("a", Secured::fresh),
                sizes.get("a"));
    }

    @Bean Sums sums() { return new Sums(); }

    @ManagedResource("secured:name=Sums") public static class Sums {
        @ManagedOperation public int sum(List<Integer> numbers) { return numbers.stream().mapToInt(number -> number).sum(); }
    }

    private static String fresh() { return UUID.randomUUID().toString(); }
}
