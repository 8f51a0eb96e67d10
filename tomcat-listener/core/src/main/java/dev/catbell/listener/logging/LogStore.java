package dev.catbell.listener.logging;

import dev.catbell.common.logging.LogLevel;
import dev.catbell.listener.changes.ValueStore;
import dev.catbell.listener.host.Fuse;
import dev.catbell.listener.host.Scope;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The loggers of one back end in one scope. A logger's name is {@link #ROOT} for the root logger. */
interface LogStore extends ValueStore {
    String ROOT = "root";

    /** What is the same for a back end that several scopes see. */
    default Object identity() {
        return this;
    }

    /**
     * Whose loggers these are. Levels are written with its class loader on the thread, because a bridge that passes
     * them on to JUL reaches the loggers of that loader.
     */
    Scope owner();

    default String scope() {
        return owner().name();
    }

    String backend();

    @Override
    default String place() {
        return backend() + " in " + scope();
    }

    /** The loggers that exist or are configured. */
    Set<String> names();

    /** A logger's own level; null where it inherits. Asking creates no logger. */
    @Nullable
    LogLevel configured(String name);

    /** The level of a logger, or that it would have. Asking creates no logger. */
    default LogLevel effective(String name) {
        for (String ancestor : ancestry(name)) {
            LogLevel level = configured(ancestor);
            if (level != null) {
                return level;
            }
        }
        return LogLevel.INFO;
    }

    /** The back end's own name for a level, as its slots read and write it. */
    String nameOf(LogLevel level);

    /** Whether this logger neither exists nor is configured. */
    boolean isUnknown(String name);

    /** Whether the application itself has asked for this logger, where the back end can tell. */
    default boolean isInUse(String name) {
        return false;
    }

    /** Whether a logger still has the level that the back end gave it when it was made. */
    default boolean hasInitialLevel(String name) {
        return configured(name) == null;
    }

    /** The thresholds and filters that a logger's lines meet. */
    Thresholds thresholds(String name);

    /** Makes what copies this store's lines to a reader. It is not attached yet. */
    LogTap tap(LogReader reader);

    /** Whether the back end asks a filter before it compares levels, so that {@link #override} gives one. */
    default boolean canOverride() {
        return false;
    }

    /**
     * Makes what lets single lines past their logger's level. It is not attached yet.
     *
     * @param marked a cheap test, which is false wherever {@code admits} would be
     * @param admits gets a logger's name and a standard level's name, on the logging thread
     * @param fuse takes what fails on that thread, which neither test does
     */
    default Optional<LevelOverride> override(BooleanSupplier marked, BiPredicate<String, String> admits, Fuse fuse) {
        return Optional.empty();
    }

    /** A logger's name, then its parents', and last the root's. */
    static List<String> ancestry(String name) {
        List<String> names = new ArrayList<>();
        for (int end = name.equals(ROOT) ? 0 : name.length(); end > 0; end = name.lastIndexOf('.', end - 1)) {
            names.add(name.substring(0, end));
        }
        names.add(ROOT);
        return names;
    }
}
