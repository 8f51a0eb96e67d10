package com.acme.shop;

import jakarta.servlet.AsyncContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.nio.ByteBuffer;
import java.sql.Connection;
import java.util.LinkedList;
import java.util.Objects;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Each path breaks something that no pool and no lock shows. */
@WebServlet(urlPatterns = "/break/*", asyncSupported = true)
public class Breakage extends HttpServlet {
    private static final LinkedList<byte[]> KEPT = new LinkedList<>();
    private static volatile Object garbage;

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response) throws ServletException {
        String value = request.getParameter("value");
        try {
            switch (request.getPathInfo()) {
                case "/direct" -> garbage = ByteBuffer.allocateDirect(Integer.MAX_VALUE);
                case "/fill" -> fill(Integer.parseInt(value));
                case "/work" -> makeGarbage();
                case "/collect" -> System.gc();
                case "/task" -> holdInATask(request.startAsync());
                case "/sql" -> query(request.getParameter("url"), value);
                case "/pay" -> throw refusal("card " + value + " declined");
                case "/ship" -> throw refusal("warehouse closed");
                case "/thread" -> endThread(value);
                case "/virtual" -> Thread.class.getMethod("startVirtualThread", Runnable.class).invoke(null, (Runnable) Breakage::pause);
                default -> response.sendError(404);
            }
        } catch (Exception e) {
            throw new ServletException(e);
        }
    }

    private static void fill(int percent) {
        Runtime jvm = Runtime.getRuntime();
        System.gc();
        long missing = jvm.maxMemory() / 100 * percent - (jvm.totalMemory() - jvm.freeMemory());
        for (long bytes = 0; bytes < missing; bytes += 4040) {
            KEPT.add(new byte[4000]);
        }
    }

    private static void makeGarbage() {
        for (int index = 0; index < 200; index++) {
            garbage = new byte[4000];
        }
    }

    private static void holdInATask(AsyncContext later) {
        String mood = System.getProperty("calm");
        later.setTimeout(0);
        later.start(() -> {
            while (Objects.equals(mood, System.getProperty("calm"))) {
                pause();
            }
            later.complete();
        });
    }

    private static void pause() {
        try {
            Thread.sleep(200);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    private static void query(String url, String sql) throws Exception {
        try (Connection connection = new org.h2.Driver().connect(url, new Properties())) {
            connection.createStatement().execute(sql);
        }
    }

    private static IllegalStateException refusal(String why) {
        return new IllegalStateException(why);
    }

    /** Stands in for an Error in that thread. */
    @SuppressWarnings({"deprecation", "removal"})
    private static void endThread(String namePart) {
        Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().contains(namePart))
                .forEach(thread -> CompletableFuture.delayedExecutor(500, TimeUnit.MILLISECONDS).execute(thread::stop));
    }
}
