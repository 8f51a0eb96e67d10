package com.acme.shop;

import com.zaxxer.hikari.HikariDataSource;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.sql.Connection;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import javax.naming.InitialContext;
import javax.sql.DataSource;

/** Each path makes one kind of trouble. Setting the system property "calm" to a new value ends all that can end. */
@WebServlet(urlPatterns = "/do/*", loadOnStartup = 1, asyncSupported = true)
public class Trouble extends HttpServlet {

    private static final Object STOCK = new Object();

    private final HikariDataSource hikari = pool("shop");
    private final HikariDataSource hidden = pool("hidden");
    private final Queue<AsyncContext> parked = new ConcurrentLinkedQueue<>();

    @Override
    public void init() {
        getServletContext().setAttribute("pool", hikari);
    }

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response) throws ServletException {
        try {
            switch (request.getPathInfo()) {
                case "/query" -> findProduct(source(request.getParameter("pool")));
                case "/drain" -> drain(source(request.getParameter("pool")));
                case "/session" -> request.getSession();
                case "/slow" -> askWarehouse(Long.parseLong(request.getParameter("millis")));
                case "/stock" -> reserveStock();
                case "/count-stock" -> countStock();
                case "/upgrade" -> start("upgrader", Trouble::upgradeLock);
                case "/spin" -> start("indexer", this::reindex);
                case "/monitors" -> crossMonitors();
                case "/locks" -> crossLocks(false);
                case "/timed-locks" -> crossLocks(true);
                case "/park" -> parked.add(request.startAsync());
                case "/complete" -> parked.remove().complete();
                case "/threads" -> startSleepers(Integer.parseInt(request.getParameter("count")));
                default -> response.sendError(404);
            }
        } catch (Exception e) {
            throw new ServletException(e);
        }
    }

    private DataSource source(String name) throws Exception {
        return switch (name) {
            case "shop" -> hikari;
            case "hidden" -> hidden;
            default -> (DataSource) new InitialContext().lookup("java:comp/env/" + name);
        };
    }

    private static void findProduct(DataSource source) throws Exception {
        try (Connection connection = source.getConnection()) {
            connection.createStatement().execute("select 1");
            Thread.sleep(2);
        }
    }

    private static void drain(DataSource source) throws Exception {
        Connection first = source.getConnection();
        Connection second = source.getConnection();
        String mood = mood();
        start("export", () -> {
            try (first; second) {
                awaitCalm(mood);
            }
        });
    }

    private static void askWarehouse(long millis) throws InterruptedException {
        Thread.sleep(millis);
    }

    private static void reserveStock() throws InterruptedException {
        String mood = mood();
        synchronized (STOCK) {
            awaitCalm(mood);
        }
    }

    private static void countStock() {
        synchronized (STOCK) {
            STOCK.notifyAll();
        }
    }

    private static void upgradeLock() {
        ReentrantReadWriteLock prices = new ReentrantReadWriteLock();
        prices.readLock().lock();
        prices.writeLock().lock();
    }

    private void reindex() {
        String mood = mood();
        long sum = 1;
        while (mood.equals(mood()) || sum == 0) {
            for (int step = 0; step < 1_000_000; step++) {
                sum = sum * 31 + step;
            }
        }
    }

    private static void crossMonitors() {
        Object cart = new Object();
        Object order = new Object();
        CountDownLatch both = new CountDownLatch(2);
        start("checkout", () -> transfer(cart, order, both));
        start("refund", () -> transfer(order, cart, both));
    }

    private static void transfer(Object from, Object to, CountDownLatch both) throws InterruptedException {
        synchronized (from) {
            both.countDown();
            both.await();
            synchronized (to) {
                from.notifyAll();
            }
        }
    }

    private static void crossLocks(boolean timed) {
        Lock price = new ReentrantLock();
        Lock tax = new ReentrantLock();
        CountDownLatch both = new CountDownLatch(2);
        start(timed ? "patient-1" : "pricing", () -> recalculate(price, tax, both, timed));
        start(timed ? "patient-2" : "taxing", () -> recalculate(tax, price, both, timed));
    }

    private static void recalculate(Lock first, Lock second, CountDownLatch both, boolean timed) throws InterruptedException {
        first.lock();
        both.countDown();
        both.await();
        if (timed) {
            second.tryLock(1, TimeUnit.HOURS);
        } else {
            second.lock();
        }
    }

    private static void startSleepers(int count) {
        for (int number = 0; number < count; number++) {
            int depth = 60 + number % 50;
            start("sleeper-" + number, () -> sleepAt(depth));
        }
    }

    private static void sleepAt(int depth) throws InterruptedException {
        if (depth == 0) {
            Thread.sleep(Long.MAX_VALUE);
        }
        sleepAt(depth - 1);
    }

    private static String mood() {
        return System.getProperty("calm", "");
    }


    private static void awaitCalm(String mood) throws InterruptedException {
        while (mood.equals(mood())) {
            Thread.sleep(50);
        }
    }

    private static HikariDataSource pool(String name) {
        HikariDataSource pool = new HikariDataSource();
        pool.setPoolName(name);
        pool.setDriverClassName("org.h2.Driver");
        pool.setJdbcUrl("jdbc:h2:mem:" + name);
        pool.setMaximumPoolSize(2);
        pool.setConnectionTimeout(TimeUnit.MINUTES.toMillis(5));
        return pool;
    }

    private static void start(String name, Work work) {
        Thread thread = new Thread(() -> {
            try {
                work.run();
            } catch (Exception e) {
                e.printStackTrace();
            }
        }, name);
        thread.setDaemon(true);
        thread.start();
    }

    /** Every application has some filter, which is in each request's stack and is never the cause. Many name the thread. */
    @jakarta.servlet.annotation.WebFilter(urlPatterns = "/*", asyncSupported = true)
    public static class Audit implements jakarta.servlet.Filter {

        @Override
        public void init(jakarta.servlet.FilterConfig config) {}

        @Override
        public void doFilter(
                jakarta.servlet.ServletRequest request, jakarta.servlet.ServletResponse response, jakarta.servlet.FilterChain chain)
                throws java.io.IOException, ServletException {
            HttpServletRequest http = (HttpServletRequest) request;
            String name = Thread.currentThread().getName();
            Thread.currentThread().setName(name + " " + http.getRequestURI() + "?" + http.getQueryString());
            try {
                chain.doFilter(request, response);
            } finally {
                Thread.currentThread().setName(name);
            }
        }

        @Override
        public void destroy() {}
    }

    private interface Work {
        void run() throws Exception;
    }
}
