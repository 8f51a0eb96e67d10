package shop;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.*;
import java.time.Duration;
import java.util.*;
import org.springframework.beans.factory.annotation.*;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.context.properties.*;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.*;
import org.springframework.core.env.Environment;
import org.springframework.web.bind.annotation.*;

/** Reads its config in each of the usual ways, and shows what it works with. */
@RestController
public class Tills {
    public enum Mode { FAST, SAFE }

    public static class Till {
        int pageSize;
        List<String> hosts = new ArrayList<>();
        public void setPageSize(int size) { pageSize = size; }
        public List<String> getHosts() { return hosts; }
        public void setMode(Mode mode) {}
        public void setWaits(Map<String, Duration> waits) {}
    }

    @Configuration static class Beans {
        @Bean @ConfigurationProperties("till") Till till() { return new Till(); }
        @Bean @ConditionalOnProperty("till.lottery") String lottery() { return "on"; }
    }

    @Autowired ApplicationContext context;
    @Autowired Environment environment;
    @Autowired HikariDataSource pool;
    @Autowired Till till;
    final int retries;

    Tills(@Value("${till.retries}") int retries) { this.retries = retries; }

    @GetMapping("/till") public String till() {
        return till.pageSize + " " + till.hosts + " " + retries + " " + context.containsBean("lottery");
    }

    /** As a refresh by Spring Cloud does. */
    @GetMapping("/rebind") public int rebind() {
        context.getAutowireCapableBeanFactory().initializeBean(till, "till");
        return till.pageSize;
    }

    @GetMapping("/list") public String list(@RequestParam String key) {
        return String.join(",", Binder.get(environment).bind(key, String[].class).get());
    }

    /** How many connections the pool hands out at once. */
    @GetMapping("/connections") public int connections() throws SQLException {
        List<Connection> taken = new ArrayList<>();
        try {
            while (taken.size() < 50) {
                taken.add(pool.getConnection());
            }
        } catch (SQLTransientConnectionException exhausted) {
            // That is the answer.
        }
        for (Connection connection : taken) {
            connection.close();
        }
        return taken.size();
    }

    @GetMapping("/threads") public Object threads() throws Exception {
        Object server = context.getClass().getMethod("getWebServer").invoke(context);
        Object tomcat = server.getClass().getMethod("getTomcat").invoke(server);
        Object connector = tomcat.getClass().getMethod("getConnector").invoke(tomcat);
        Object protocol = connector.getClass().getMethod("getProtocolHandler").invoke(connector);
        Object executor = protocol.getClass().getMethod("getExecutor").invoke(protocol);
        return executor.getClass().getMethod("getMaximumPoolSize").invoke(executor);
    }
}
