package dev.catbell.listener.logging;

import static java.util.Objects.requireNonNull;

import dev.catbell.common.logging.LogLevel;
import dev.catbell.listener.host.ServerLog;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** One reader's taps, on whichever back ends there are. One thread at a time may use it. */
public final class LogTaps {
    private final Supplier<List<LogStore>> stores;
    private final LogReader reader;
    private final ServerLog log;
    private final Map<LogStore, LogTap> taps = new HashMap<>();

    private LogTaps(Supplier<List<LogStore>> stores, LogReader reader, ServerLog log) {
        this.stores = stores;
        this.reader = reader;
        this.log = log;
    }

    /** Taps for every line of every back end. */
    static LogTaps forTail(LogStores stores, Consumer<LoggedEvent> sink, ServerLog log) {
        return new LogTaps(stores::all, new LogReader(LogReader.PREFIX + "tail", LogLevel.ALL, false, sink), log);
    }

    /** Taps for warnings and errors that are always there, and so start no back end and alter no set-up. */
    public static LogTaps forWarnings(LogStores stores, Consumer<LoggedEvent> sink, ServerLog log) {
        return new LogTaps(
                () -> stores.inUse().items(),
                new LogReader(LogReader.PREFIX + "recorder", LogLevel.WARN, true, sink),
                log);
    }

    /** Follows the webapps and their configurations as they are now. */
    public void refresh() {
        attachTo(stores.get());
    }

    public void close() {
        attachTo(List.of());
    }

    private void attachTo(List<LogStore> wanted) {
        for (LogStore store : List.copyOf(taps.keySet())) {
            if (!wanted.contains(store)) {
                log.guard("stop reading " + store.place(), requireNonNull(taps.remove(store))::close);
            }
        }
        for (LogStore store : wanted) {
            log.guard(
                    "read the lines of " + store.place(),
                    () -> taps.computeIfAbsent(store, first -> store.tap(reader))
                            .refresh());
        }
    }
}
