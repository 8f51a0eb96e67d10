package hazards;

import jakarta.servlet.ServletException;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryUsage;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.logging.StreamHandler;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.LoggerContext;

/** Does on request what a listener must put up with. */
@WebServlet(name = "hazards", value = "/do/*", loadOnStartup = 1, asyncSupported = true)
public class Hazards extends HttpServlet {
    private static final Logger JUL = Logger.getLogger("hazards");
    private static final org.apache.logging.log4j.Logger LOG4J = LogManager.getLogger("hazards");
    private static final List<Object> KEPT = new ArrayList<>();
    private static final AtomicInteger PLACES = new AtomicInteger();
    private static final AtomicInteger WALKS = new AtomicInteger();
    private static volatile CountDownLatch released = new CountDownLatch(1);

    static {
        // Log4j tells its listeners each time that it has updated all loggers.
        ((LoggerContext) LogManager.getContext(false)).addPropertyChangeListener(event -> WALKS.incrementAndGet());
        JUL.setUseParentHandlers(false);
        JUL.addHandler(new StreamHandler(OutputStream.nullOutputStream(), new SimpleFormatter()));
    }

    @WebServlet(name = "pay", value = "/pay")
    public static class Pay extends HttpServlet {
        @Override
        protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
            response.getWriter().print("paid");
        }
    }

    static class Leaf {}

    static class Loader extends ClassLoader {
        Object define(byte[] code) {
            return defineClass(null, code, 0, code.length);
        }
    }

    static class Cart {
        int calls;

        @Override
        public String toString() {
            return "cart-" + ++calls;
        }
    }

    static class Unreadable extends RuntimeException {
        @Override
        public String getMessage() {
            return Unreadable.<RuntimeException>sneak(new IOException("The bundle is gone"));
        }

        @SuppressWarnings("unchecked")
        private static <T extends Throwable> String sneak(Throwable thrown) throws T {
            throw (T) thrown;
        }
    }

    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response)
            throws IOException, ServletException {
        int count = request.getQueryString() == null ? 0 : Integer.parseInt(request.getQueryString());
        Object answer = "done";
        try {
            switch (request.getPathInfo()) {
                case "/warn" -> JUL.log(Level.WARNING, "no price", new IllegalStateException("none"));
                case "/say" -> say(new String(request.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
                case "/shout" -> shout(count);
                case "/unreadable" -> JUL.log(Level.WARNING, "handled", new Unreadable());
                case "/format" -> answer = format();
                case "/reject" -> {
                    request.startAsync();
                    throw new RejectedExecutionException("The queue is full");
                }
                case "/hold" -> {
                    // A change of the config can release it where no thread is left for a request to do so.
                    CountDownLatch own = released;
                    while (!own.await(50, TimeUnit.MILLISECONDS) && !Boolean.getBoolean("hazards.released")) {}
                }
                case "/release" -> {
                    released.countDown();
                    released = new CountDownLatch(1);
                }
                case "/forward-by-name" -> {
                    getServletContext().getNamedDispatcher("pay").forward(request, response);
                    return;
                }
                case "/include-by-name" -> getServletContext().getNamedDispatcher("pay").include(request, response);
                case "/include" -> request.getRequestDispatcher("/pay").include(request, response);
                case "/threads" -> startDeepThreads(count);
                case "/try-locks" -> waitForEachOtherForAnHour();
                case "/loggers" -> {
                    for (int index = 0; index < count; index++) {
                        KEPT.add(LogManager.getLogger("com.shop.p" + index / 20 + ".Class" + index));
                    }
                }
                case "/walks" -> answer = WALKS.getAndSet(0);
                case "/fill-heap" -> fillHeap(count << 10);
                case "/fill-metaspace" -> fillMetaspace(count << 10);
                case "/metaspace" -> answer = metaspace().getCommitted();
                case "/new-class" -> KEPT.add(new Loader().define(leaf()));
                default -> {}
            }
        } catch (InterruptedException e) {
            throw new ServletException(e);
        }
        response.getWriter().print(answer);
    }

    /** Each text comes from a place of its own, so that it makes a group. */
    private static void say(String text) {
        Exception cause = new IllegalStateException(text);
        cause.setStackTrace(
                new StackTraceElement[] {new StackTraceElement(Hazards.class.getName(), "run", "Hazards.java", PLACES.incrementAndGet())});
        JUL.log(Level.SEVERE, text, new RuntimeException("wrapped " + text, cause));
    }

    private static void shout(int lines) {
        String text = "\u0437\u0430\u043a\u0430\u0437 ".repeat(4000);
        for (int line = 0; line < lines; line++) {
            say(text);
        }
    }

    private static String format() {
        Cart forJul = new Cart();
        Cart forLog4j = new Cart();
        JUL.log(Level.WARNING, "jul: stale {0}", forJul);
        LOG4J.warn("log4j: stale {}", forLog4j);
        return forJul.calls + " " + forLog4j.calls;
    }

    private static void startDeepThreads(int count) throws InterruptedException {
        CountDownLatch deep = new CountDownLatch(count);
        for (int index = 0; index < count; index++) {
            int way = index;
            new Thread(() -> descend(400, way, deep), "worker-" + index).start();
        }
        deep.await();
    }

    /** The way is taken bit by bit, so that no two stacks are equal. */
    private static void descend(int left, int way, CountDownLatch deep) {
        if (left == 0) {
            deep.countDown();
            while (true) {
                LockSupport.park();
            }
        } else if ((way >> (left % 12) & 1) == 0) {
            descend(left - 1, way, deep);
        } else {
            detour(left - 1, way, deep);
        }
    }

    private static void detour(int left, int way, CountDownLatch deep) {
        descend(left, way, deep);
    }

    private static void waitForEachOtherForAnHour() throws InterruptedException {
        List<ReentrantLock> locks = List.of(new ReentrantLock(), new ReentrantLock());
        CountDownLatch holding = new CountDownLatch(2);
        for (int index = 0; index < 2; index++) {
            ReentrantLock own = locks.get(index);
            ReentrantLock other = locks.get(1 - index);
            Runnable work = () -> {
                try {
                    own.lock();
                    holding.countDown();
                    holding.await();
                    other.tryLock(1, TimeUnit.HOURS);
                } catch (InterruptedException e) {
                    // The server stops.
                }
            };
            new Thread(work, "patient-" + index).start();
        }
        while (!locks.stream().allMatch(ReentrantLock::hasQueuedThreads)) {
            Thread.sleep(10);
        }
    }

    private static void fillHeap(long spare) {
        Runtime jvm = Runtime.getRuntime();
        for (int round = 0; round < 3; round++) {
            System.gc();
            for (long left = jvm.maxMemory() - jvm.totalMemory() + jvm.freeMemory() - spare; left > 0; left -= 1 << 14) {
                KEPT.add(new byte[(1 << 14) - 32]);
            }
        }
        System.gc();
    }

    private static void fillMetaspace(long spare) throws IOException {
        byte[] leaf = leaf();
        try {
            while (spare == 0 || metaspace().getMax() - metaspace().getCommitted() > spare) {
                KEPT.add(new Loader().define(leaf));
            }
        } catch (OutOfMemoryError full) {
            // That was the aim.
        }
    }

    private static MemoryUsage metaspace() {
        for (var pool : ManagementFactory.getMemoryPoolMXBeans()) {
            if (pool.getName().equals("Metaspace")) {
                return pool.getUsage();
            }
        }
        throw new IllegalStateException();
    }

    private static byte[] leaf() throws IOException {
        try (var in = Hazards.class.getResourceAsStream("Hazards$Leaf.class")) {
            return in.readAllBytes();
        }
    }
}
