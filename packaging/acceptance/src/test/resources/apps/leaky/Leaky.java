package shop;

import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.*;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.sql.Driver;
import java.sql.DriverManager;
import java.util.*;
import java.util.concurrent.*;
import javax.management.ObjectName;

/** Each path is one way to lose memory, or to get into trouble. */
@WebServlet("/*")
public class Leaky extends HttpServlet {
    record Order(byte[] lines) {}

    record Basket(byte[] entries) {}

    record Price(byte[] rows) {}

    public interface GaugeMBean { int getValue(); }

    public static class Gauge implements GaugeMBean { public int getValue() { return 1; } }

    private static final Map<UUID, Order> ORDERS = new ConcurrentHashMap<>();
    private static final Map<Integer, Price> PRICES = new ConcurrentHashMap<>();
    private static final List<Object> HELD = new CopyOnWriteArrayList<>();
    private static final ThreadLocal<Order> CURRENT = new ThreadLocal<>();

    @Override protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
        try {
            switch (request.getPathInfo()) {
                case "/order" -> ORDERS.put(UUID.randomUUID(), new Order(new byte[10_000]));
                case "/basket" -> request.getSession().setAttribute("basket", new Basket(new byte[10_000]));
                case "/price" -> PRICES.computeIfAbsent(ThreadLocalRandom.current().nextInt(60), code -> new Price(new byte[50_000]));
                case "/fail" -> throw new IllegalStateException("The till is locked, password=hunter2secret");
                case "/slow" -> Thread.sleep(Long.parseLong(request.getParameter("millis")));
                case "/export" -> export();
                case "/native" -> { while (true) { HELD.add(ByteBuffer.allocateDirect(1 << 20)); } }
                case "/deadlock" -> deadlock();
                case "/hold" -> hold();
                default -> response.sendError(404);
            }
        } catch (InterruptedException | ExecutionException | javax.management.JMException e) {
            throw new IOException(e);
        }
    }

    private static void export() {
        List<byte[]> rows = new ArrayList<>();
        while (true) {
            rows.add(new byte[8 << 20]);
        }
    }

    private static void deadlock() {
        Object first = new Object();
        Object second = new Object();
        Phaser both = new Phaser(2);
        new Thread(() -> { synchronized (first) { both.arriveAndAwaitAdvance(); synchronized (second) {} } }, "stock").start();
        new Thread(() -> { synchronized (second) { both.arriveAndAwaitAdvance(); synchronized (first) {} } }, "prices").start();
    }

    private static void hold() throws InterruptedException, ExecutionException, javax.management.JMException {
        Driver driver = (Driver) Proxy.newProxyInstance(Leaky.class.getClassLoader(), new Class<?>[] {Driver.class}, (self, method, arguments) -> null);
        // Tomcat deregisters a stopped webapp's drivers, so only one that is registered later stays.
        new Timer("mail-sender", true).schedule(new TimerTask() {
            public void run() { try { DriverManager.registerDriver(driver); } catch (Exception e) { throw new IllegalStateException(e); } }
        }, 0, 100);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {}, "flush-orders"));
        ManagementFactory.getPlatformMBeanServer().registerMBean(new Gauge(), new ObjectName("shop:type=Gauge"));
        ExecutorService worker = Executors.newSingleThreadExecutor(task -> { Thread thread = new Thread(task, "worker"); thread.setDaemon(true); return thread; });
        HELD.add(worker);
        worker.submit(() -> CURRENT.set(new Order(new byte[1]))).get();
    }
}
