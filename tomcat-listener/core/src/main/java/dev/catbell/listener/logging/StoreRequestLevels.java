package dev.catbell.listener.logging;

import dev.catbell.common.logging.LogLevel;
import dev.catbell.common.logging.RequestCondition;
import dev.catbell.common.logging.RequestLevel;
import dev.catbell.listener.requests.MarkedRequests;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;

/**
 * The levels for single requests in one store, and the filter that applies them. The back end has the filter only while
 * marked requests come, because every log statement asks it and the compiler builds it into each.
 */
final class StoreRequestLevels {
    private final LogStore store;
    private final MarkedRequests requests;
    private final LevelOverride override;
    private volatile List<Rule> rules = List.of();
    private volatile boolean ready;

    /** {@code exempt} are the loggers below it that have a level of their own, which they keep as with any change. */
    private record Rule(String logger, LogLevel level, RequestCondition condition, List<String> exempt) {
        boolean covers(String name) {
            return isWithin(name, logger) && exempt.stream().noneMatch(own -> isWithin(name, own));
        }
    }

    StoreRequestLevels(LogStore store, MarkedRequests requests) {
        this.store = store;
        this.requests = requests;
        override = store.override(requests::isCurrentMarked, this::admits, requests.fuse())
                .orElseThrow();
    }

    /** Takes these levels. The first call reads back that the back end takes the filter. */
    void enforce(Collection<RequestLevel> levels, LoggerGroups groups) {
        List<String> configured = store.names().stream()
                .filter(name -> !name.equals(LogStore.ROOT) && store.configured(name) != null)
                .toList();
        List<Rule> next = new ArrayList<>();
        for (RequestLevel level : levels) {
            for (String logger : groups.expand(store, level.logger())) {
                List<String> exempt = configured.stream()
                        .filter(name -> !name.equals(logger)
                                && isWithin(name, logger)
                                && !level.level().equals(store.configured(name)))
                        .toList();
                next.add(new Rule(logger, level.level(), level.condition(), exempt));
            }
        }
        rules = List.copyOf(next);
        adjustFilter();
    }

    /** Whether the back end has taken the filter, so that marked requests get it. */
    boolean isReady() {
        return ready;
    }

    /** Gives the back end the filter. The request is counted as marked already, so it stays until that has ended. */
    synchronized void markedRequestBegins() {
        if (ready) {
            attach();
        }
    }

    synchronized void close() {
        ready = false;
        rules = List.of();
        override.detach();
    }

    private synchronized void adjustFilter() {
        if (!ready || requests.isAnyMarked()) {
            attach();
        }
        if (!requests.isAnyMarked()) {
            override.detach();
        }
    }

    private void attach() {
        if (!override.isAttached()) {
            override.attach();
        }
        ready = override.isAttached();
        if (!ready) {
            throw new IllegalStateException("the filter was not read back");
        }
    }

    /** It never throws. */
    private boolean admits(String logger, String level) {
        try {
            Set<RequestCondition> met = requests.metByCurrent();
            LogLevel line = LogLevel.valueOf(level);
            return rules.stream()
                    .anyMatch(
                            rule -> rule.level().admits(line) && met.contains(rule.condition()) && rule.covers(logger));
        } catch (Throwable thrown) {
            requests.fuse().failed(thrown);
            return false;
        }
    }

    private static boolean isWithin(String name, String ancestor) {
        return ancestor.equals(LogStore.ROOT)
                || (name.startsWith(ancestor)
                        && (name.length() == ancestor.length() || name.charAt(ancestor.length()) == '.'));
    }
}
