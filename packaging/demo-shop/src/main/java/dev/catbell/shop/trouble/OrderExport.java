package dev.catbell.shop.trouble;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.support.JdbcUtils;
import org.springframework.stereotype.Component;

/** A background job with a classic fault: it takes one connection after another, and gives none back until it ends. */
@Component
class OrderExport {

    private static final Logger LOG = LogManager.getLogger(OrderExport.class);

    private final HikariDataSource pool;
    private @Nullable Thread running;

    OrderExport(HikariDataSource pool) {
        this.pool = pool;
    }

    synchronized void start(Duration duration) {
        running = new Thread(() -> export(duration), "order-export");
        running.setDaemon(true);
        running.start();
    }

    synchronized void stop() {
        if (running != null) {
            running.interrupt();
            try {
                running.join();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            running = null;
        }
    }

    private void export(Duration duration) {
        List<Connection> taken = new ArrayList<>();
        try {
            while (taken.size() < pool.getMaximumPoolSize()) {
                taken.add(pool.getConnection());
            }
            Thread.sleep(duration.toMillis());
        } catch (SQLException | InterruptedException e) {
            LOG.info("The export of orders has ended early: {}", e.getMessage());
        } finally {
            taken.forEach(JdbcUtils::closeConnection);
        }
    }
}
