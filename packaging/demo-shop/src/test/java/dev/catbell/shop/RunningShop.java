package dev.catbell.shop;

import java.io.IOException;
import java.net.URISyntaxException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.catalina.Context;
import org.apache.catalina.LifecycleException;
import org.springframework.cache.CacheManager;
import org.springframework.core.env.MapPropertySource;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.context.ConfigurableWebApplicationContext;
import org.springframework.web.context.support.WebApplicationContextUtils;

/** The shop, started from the class path so that its properties and database are in reach. One for each JVM. */
public final class RunningShop implements AutoCloseable {
    public static final String SITE = "/occ/v2/electronics";

    private final LoopbackTomcat tomcat;
    private final ConfigurableWebApplicationContext spring;
    private final Map<String, Object> overrides = new ConcurrentHashMap<>();

    public RunningShop() throws IOException, LifecycleException, URISyntaxException {
        Path target = Path.of(RunningShop.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI())
                .getParent();
        tomcat = new LoopbackTomcat(target.resolve("test-tomcat"));
        Context webapp = tomcat.deploy(target.resolveSibling("src/main/webapp"));
        spring = (ConfigurableWebApplicationContext)
                WebApplicationContextUtils.getRequiredWebApplicationContext(webapp.getServletContext());
        spring.getEnvironment().getPropertySources().addFirst(new MapPropertySource("overrides", overrides));
    }

    public LoopbackTomcat http() {
        return tomcat;
    }

    /** Gets a path under the base site. */
    public HttpResponse<String> get(String path, String... headers) {
        return tomcat.get(SITE + path, headers);
    }

    /** Properties at the front of the environment, which is where Catbell's listener puts a change. */
    public Map<String, Object> overrides() {
        return overrides;
    }

    public <T> T bean(Class<T> type) {
        return spring.getBean(type);
    }

    public void clearCaches() {
        spring.getBeansOfType(CacheManager.class)
                .values()
                .forEach(manager -> manager.getCacheNames()
                        .forEach(name -> manager.getCache(name).clear()));
    }

    /** How many queries on the matching tables H2 itself counted while the work ran. */
    public long countQueries(String tablePattern, Runnable work) {
        JdbcClient sql = bean(JdbcClient.class);
        sql.sql("set query_statistics true").update();
        try {
            work.run();
            return sql.sql("""
                            select coalesce(sum(execution_count), 0) from information_schema.query_statistics
                            where sql_statement like ? and sql_statement not like '%information_schema%'""")
                    .param("select % from " + tablePattern + "%")
                    .query(Long.class)
                    .single();
        } finally {
            sql.sql("set query_statistics false").update();
        }
    }

    @Override
    public void close() throws LifecycleException {
        tomcat.close();
    }
}
