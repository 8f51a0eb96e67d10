package shop;

import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.annotation.*;
import org.springframework.cache.Cache;
import org.springframework.cache.CacheManager;
import org.springframework.cache.concurrent.*;
import org.springframework.cache.support.*;
import org.springframework.context.annotation.*;
import org.springframework.core.env.Environment;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.servlet.mvc.Controller;

@Configuration
@RestController
public class Beans {
    private final AtomicInteger queries = new AtomicInteger();
    private final AtomicInteger remoteSizeCalls = new AtomicInteger();
    private final net.sf.ehcache.CacheManager noBean = new net.sf.ehcache.CacheManager(
            new net.sf.ehcache.config.Configuration().name("orm").cache(new net.sf.ehcache.config.CacheConfiguration("prices", 50)));
    @Autowired Environment environment;
    @Value("${shop.size}") String size;

    @GetMapping("/log") public void log(@RequestParam String m) { LogFactory.getLog("shop.Orders").debug(m); }
    @GetMapping("/setting") public String setting(@RequestParam String key) { return environment.getProperty(key, size); }
    @PostMapping("/pay") public String pay() { return "paid"; }
    @GetMapping("/price") public String price() {
        net.sf.ehcache.Cache prices = noBean.getCache("prices");
        if (prices.get(1) == null) {
            prices.put(new net.sf.ehcache.Element(1, "query " + queries.incrementAndGet()));
        }
        return prices.get(1).getObjectValue().toString();
    }
    @GetMapping("/sizes") public String sizes() {
        return size(first()) + " " + size(second()) + " " + remoteSizeCalls;
    }

    @Bean("/legacy") public Controller legacy() { return (request, response) -> null; }
    @Bean(destroyMethod = "run") public Runnable shutdown() { return noBean::shutdown; }
    @Bean public CacheManager first() { return users(1); }
    @Bean public CacheManager second() { return users(2); }

    @Bean public CacheManager odd() {
        Object connection = new Object();
        SimpleCacheManager manager = new SimpleCacheManager();
        manager.setCaches(List.of(
                new NoOpCache("bad") { @Override public Object getNativeCache() { throw new UnsupportedOperationException("no native cache"); } },
                new NoOpCache("remote-a") { @Override public Object getNativeCache() { return connection; } },
                new NoOpCache("remote-b") { @Override public Object getNativeCache() { return connection; } },
                new ConcurrentMapCache("distributed", new ConcurrentHashMap<>() {
                    @Override public int size() { return remoteSizeCalls.incrementAndGet(); }
                }, true)));
        return manager;
    }

    private static CacheManager users(int count) {
        CacheManager manager = new ConcurrentMapCacheManager("users");
        for (int user = 0; user < count; user++) {
            manager.getCache("users").put(user, user);
        }
        return manager;
    }

    private static int size(CacheManager manager) { return ((Map<?, ?>) manager.getCache("users").getNativeCache()).size(); }
}
