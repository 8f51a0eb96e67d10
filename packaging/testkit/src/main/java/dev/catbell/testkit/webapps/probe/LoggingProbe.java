package dev.catbell.testkit.webapps.probe;

import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.UnaryOperator;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Logs on request. */
abstract class LoggingProbe extends Probe {
    static final List<String> NAMES =
            List.of("com.shop.cart.CartService", "com.shop.search.SearchService", "com.shop.audit.Trail");
    private static final Logger LEGACY = Logger.getLogger("com.shop.legacy.Importer");

    @Override
    String answer(String path, UnaryOperator<String> parameters) {
        String message = parameters.apply("message");
        switch (path) {
            case "/log" -> logEverywhere(message);
            case "/fail" -> log(0, "ERROR", message, new IllegalStateException("The cart is locked"));
            case "/flood" ->
                IntStream.range(0, Integer.parseInt(parameters.apply("lines")))
                        .forEach(line -> log(0, "INFO", "line " + line, null));
            case "/debug" -> log(0, "DEBUG", message, null);
            case "/escape" -> throw new IllegalStateException("The order failed", outOfStock(message));
            case "/rethrow" -> logAndThrow(message);
            case "/storm" ->
                IntStream.range(0, Integer.parseInt(parameters.apply("count")))
                        .forEach(number -> log(1, "ERROR", "Search failed", noSuchProduct()));
            case "/reconfigure" -> reconfigure();
            case "/filtered" -> {
                return Boolean.toString(hasFilter());
            }
            default -> {
                return super.answer(path, parameters);
            }
        }
        return "ok";
    }

    /** Logs from the static logger with this place in {@link #NAMES}. */
    abstract void log(int logger, String level, String message, @Nullable Throwable thrown);

    abstract void reconfigure();

    /** Whether the back end asks a filter about every log statement. */
    abstract boolean hasFilter();

    private static RuntimeException outOfStock(String message) {
        return new UnsupportedOperationException(message);
    }

    private static RuntimeException noSuchProduct() {
        return new NoSuchElementException(
                "No product " + Long.toHexString(ThreadLocalRandom.current().nextLong()));
    }

    private void logAndThrow(String message) {
        RuntimeException failure = new ArithmeticException(message);
        log(0, "WARN", "The total is wrong", failure);
        throw new IllegalStateException(failure);
    }

    private void logEverywhere(String message) {
        for (int logger = 0; logger < NAMES.size(); logger++) {
            for (String level : List.of("TRACE", "DEBUG", "INFO", "WARN", "ERROR")) {
                log(logger, level, message, null);
            }
        }
        for (Level level : List.of(Level.FINEST, Level.FINE, Level.INFO, Level.WARNING, Level.SEVERE)) {
            LEGACY.log(level, "JUL {0} {1}", new Object[] {level, message});
        }
    }
}
