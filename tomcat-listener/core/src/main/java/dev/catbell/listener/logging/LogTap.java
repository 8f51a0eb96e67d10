package dev.catbell.listener.logging;

import dev.catbell.listener.host.Proxies;
import dev.catbell.listener.host.Reflect;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Copies one store's lines to a {@link LogReader}. It sits on the loggers where lines end up, to see each line once. */
final class LogTap {
    private final Supplier<List<Object>> outlets;
    private final Consumer<Object> attach;
    private final Consumer<Object> detach;
    private List<Object> attached = List.of();

    /** Attaching must do nothing where the tap is attached already. */
    LogTap(Supplier<List<Object>> outlets, Consumer<Object> attach, Consumer<Object> detach) {
        this.outlets = outlets;
        this.attach = attach;
        this.detach = detach;
    }

    /** Follows the configuration as it is now. */
    void refresh() {
        List<Object> current = outlets.get();
        attached.stream().filter(outlet -> !current.contains(outlet)).forEach(detach);
        attached = current;
        current.forEach(attach);
    }

    void close() {
        attached.forEach(detach);
        attached = List.of();
    }

    /** An appender of a back end's own interface, which passes each event on and has nothing else to say. */
    static Object appender(Class<?> type, String appendMethod, LogReader reader, LogReader.Format<Object> format) {
        return Proxies.implement(type, LogReader.NAME, (method, arguments) -> {
            if (method.getName().equals(appendMethod)) {
                reader.take(arguments[0], format);
                return null;
            }
            return switch (method.getName()) {
                case "getName" -> LogReader.NAME;
                case "isStarted", "ignoreExceptions" -> true;
                case "isStopped", "requiresLayout" -> false;
                case "getState" -> Reflect.call(method.getReturnType(), "valueOf", "STARTED");
                case "getCopyOfAttachedFiltersList" -> List.of();
                default -> null;
            };
        });
    }
}
