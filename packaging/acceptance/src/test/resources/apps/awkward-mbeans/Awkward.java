package shop;

import jakarta.servlet.*;
import jakarta.servlet.annotation.*;
import java.io.Serializable;
import java.lang.management.ManagementFactory;
import java.time.Instant;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import javax.management.*;

/** Registers an MBean with every kind of attribute that troubles a JMX client. */
@WebListener
public class Awkward implements ServletContextListener {
    public record Money(int cents) implements Serializable {}

    public static class TillClosed extends RuntimeException {
        TillClosed() { super("the till is closed"); }
    }

    public interface TillMBean {
        String getAnswer();
        String getBlocked() throws InterruptedException;
        int getBlockedReads();
        Money getCash();
        String getClosed();
        String getDatabase();
        Object getDrawer();
        int getLimit();
        void setLimit(int limit);
        Instant getOpened();
        String getPassword();
        void setPassword(String password);
        Money empty();
    }

    public static class Till implements TillMBean {
        private final AtomicInteger blockedReads = new AtomicInteger();
        private volatile int limit = 10;
        private volatile String password = "";

        public String getAnswer() { return "fine"; }
        public String getBlocked() throws InterruptedException {
            blockedReads.incrementAndGet();
            new CountDownLatch(1).await();
            return "never";
        }
        public int getBlockedReads() { return blockedReads.get(); }
        public Money getCash() { return new Money(250); }
        public String getClosed() { throw new TillClosed(); }
        public String getDatabase() { throw new IllegalStateException("cannot reach " + System.getProperty("shop.url")); }
        public Object getDrawer() { return new StringBuilder("open").chars(); }
        public int getLimit() { return limit; }
        public void setLimit(int limit) { this.limit = Math.min(limit, 100); }
        public Instant getOpened() { return Instant.EPOCH; }
        public String getPassword() { return password; }
        public void setPassword(String password) { this.password = password; }
        public Money empty() { return new Money(250); }
    }

    @Override public void contextInitialized(ServletContextEvent event) {
        try {
            ManagementFactory.getPlatformMBeanServer().registerMBean(new Till(), new ObjectName("shop:type=Till"));
        } catch (JMException e) {
            throw new IllegalStateException(e);
        }
    }
}
