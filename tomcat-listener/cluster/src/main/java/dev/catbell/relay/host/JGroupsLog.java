package dev.catbell.relay.host;

import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.IllegalFormatException;
import org.jgroups.logging.CustomLogFactory;
import org.jgroups.logging.Log;
import org.jspecify.annotations.Nullable;

/**
 * Leads JGroups' log to the {@link RelayLog}, one level down: its warnings tell of what it mends by itself. Anything
 * finer is dropped.
 */
public final class JGroupsLog implements CustomLogFactory {
    private final Log log = (Log) Proxy.newProxyInstance(
            Log.class.getClassLoader(),
            new Class<?>[] {Log.class},
            (proxy, method, arguments) -> handle(method, arguments));

    @Override
    public Log getLog(Class<?> source) {
        return log;
    }

    @Override
    public Log getLog(String category) {
        return log;
    }

    private @Nullable Object handle(Method method, Object[] arguments) throws ReflectiveOperationException {
        switch (method.getName()) {
            case "fatal", "error", "failSafeError" ->
                RelayThreads.currentLog().ifPresent(to -> to.warn(String.valueOf(arguments[0]), line(arguments)));
            case "warn", "failSafeWarn" -> RelayThreads.currentLog().ifPresent(to -> to.debug(line(arguments)));
            case "isFatalEnabled", "isErrorEnabled", "isWarnEnabled" -> {
                return true;
            }
            case "isInfoEnabled", "isDebugEnabled", "isTraceEnabled" -> {
                return false;
            }
            case "getLevel" -> {
                return "warn";
            }
            case "equals", "hashCode", "toString" -> {
                return method.invoke(this, arguments);
            }
            default -> {}
        }
        return null;
    }

    /** The text comes alone, with an exception, or as a format with values. */
    private static String line(Object[] arguments) {
        String text = "JGroups: " + arguments[0];
        if (arguments.length == 1) {
            return text;
        }
        try {
            return arguments[1] instanceof Object[] values ? text.formatted(values) : text + ": " + arguments[1];
        } catch (IllegalFormatException e) {
            return text;
        }
    }
}
