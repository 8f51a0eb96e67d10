package dev.catbell.listener.config;

import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.common.CatbellException;
import dev.catbell.common.config.RelaxedNames;
import dev.catbell.common.logging.LogLevel;
import dev.catbell.listener.changes.EnforcementProblem;
import dev.catbell.listener.changes.ValueOverlay;
import dev.catbell.listener.host.ServerLog;
import dev.catbell.listener.host.SpringContext;
import dev.catbell.listener.logging.ConfiguredLevels;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Sets the running parts that changed keys stand for, and gives them their values back when the changes end. */
final class LiveCounterparts {
    private final ConfigHost host;
    private final TomcatLimits tomcat;
    private final ConfiguredLevels levels;
    private final ValueOverlay<LiveSetting> overlay;

    LiveCounterparts(ConfigHost host, ConfiguredLevels levels, ServerLog log) {
        this.host = host;
        this.levels = levels;
        tomcat = new TomcatLimits(host.connectors());
        overlay = new ValueOverlay<>(log);
    }

    /** How one counterpart stands: a sentence, which says why if it has not taken the value. */
    record Result(boolean taken, String sentence) {}

    /** Whether a running part follows this key. */
    boolean exists(ChangedKey key) {
        return logger(key).isPresent() || setting(key).isPresent();
    }

    /** Why the part that a key is meant for ignores it, also after a restart. */
    Optional<String> whyIgnored(ChangedKey key) {
        if (!key.store().isBoot() || !BootKeys.isForEmbeddedServer(key.name())) {
            return Optional.empty();
        }
        if (!host.embedded()) {
            return Optional.of(
                    "Spring Boot applies it only to a Tomcat that it embeds. Edit this server's server.xml.");
        }
        return tomcat.ignores(key.name())
                ? Optional.of("requests run on virtual threads, which have no pool.")
                : Optional.empty();
    }

    /** Refuses a value that the counterpart of a key would not take. */
    void check(ChangedKey key, String value) {
        if (logger(key).isPresent()) {
            level(value);
        }
        setting(key).ifPresent(setting -> setting.parse(value));
    }

    /** What {@code log set} would say about the level that a key has. */
    List<String> notes(ChangedKey key) {
        return key.value()
                .flatMap(BootKeys::level)
                .flatMap(level -> logger(key).map(logger -> levels.notes(asLogChange(key, logger, level))))
                .orElse(List.of());
    }

    /** Makes the counterparts show these keys' values, and all others their originals. */
    Map<ChangedKey, Result> enforce(List<ChangedKey> keys) {
        Map<ChangedKey, Result> results = new HashMap<>();
        Map<ChangedKey, LiveSetting> settings = new LinkedHashMap<>();
        Map<LiveSetting, String> values = new LinkedHashMap<>();
        Map<ChangedKey, ConfiguredLevels.Wanted> loggers = new LinkedHashMap<>();
        for (ChangedKey key : keys) {
            try {
                logger(key)
                        .ifPresent(logger ->
                                key.value().ifPresent(value -> loggers.put(key, wanted(key, logger, value))));
                setting(key)
                        .ifPresent(setting -> key.value().ifPresent(value -> {
                            values.put(setting, setting.parse(value));
                            settings.put(key, setting);
                            if (key.startedChanged()) {
                                overlay.assumeOriginal(setting, setting.place(), original(key, setting));
                            }
                        }));
            } catch (CatbellException e) {
                results.put(key, new Result(false, String.valueOf(e.getMessage())));
            }
        }
        Map<String, EnforcementProblem> problems = overlay.enforce(
                List.copyOf(values.keySet()),
                setting -> Set.of(setting.place()),
                (setting, name, old) -> values.get(setting));
        settings.forEach((key, setting) -> {
            EnforcementProblem problem = problems.get(setting.place());
            results.put(
                    key,
                    problem == null
                            ? new Result(true, ("read back from " + setting.place() + ". " + setting.remark()).strip())
                            : new Result(false, problem.detail()));
        });
        Map<ConfiguredLevels.Wanted, String> failures = levels.set(List.copyOf(loggers.values()));
        loggers.forEach((key, wanted) -> results.put(
                key,
                new Result(
                        !failures.containsKey(wanted),
                        failures.getOrDefault(
                                wanted,
                                "read back from the loggers"
                                        + (host.embedded()
                                                ? ""
                                                : " of " + key.store().scope()) + "."))));
        return results;
    }

    private Optional<LiveSetting> setting(ChangedKey key) {
        if (!key.store().isBoot()) {
            return Optional.empty();
        }
        SpringContext spring = key.store().spring();
        return key.context().holders().below(key.name()).entrySet().stream()
                .flatMap(below -> ValueHolders.bean(spring, below.getKey())
                        .flatMap(bean -> HikariSettings.of(bean, below.getKey().bean(), below.getValue()))
                        .stream())
                .findFirst()
                .or(() -> key.store().isOf(host.bootContext())
                        ? tomcat.of(spring.scope(), key.name())
                        : Optional.empty());
    }

    private static Optional<String> logger(ChangedKey key) {
        return key.store().isBoot() ? BootKeys.loggerOf(key.name()) : Optional.empty();
    }

    /** A part that started with the changed value has never had its original. */
    private static @Nullable String original(ChangedKey key, LiveSetting setting) {
        try {
            // Spring Boot gives a pool the login of spring.datasource, unless it has its own.
            String general = RelaxedNames.canonical(key.name()).replaceFirst("\\.hikari\\.(username|password)$", ".$1");
            return key.withoutChanges(key.name())
                    .or(() -> key.withoutChanges(general))
                    .map(setting::parse)
                    .orElse(setting.byDefault());
        } catch (CatbellException ignoredAtAStartToo) {
            return setting.byDefault();
        }
    }

    private static ConfiguredLevels.Wanted wanted(ChangedKey key, String logger, String value) {
        Function<String, Optional<LogLevel>> original = member -> key.withoutChanges(RelaxedNames.LOG_LEVELS + member)
                .or(() -> key.withoutChanges(key.name()))
                .flatMap(BootKeys::level)
                .or(() -> member.equals("root") ? Optional.of(LogLevel.INFO) : Optional.empty());
        return new ConfiguredLevels.Wanted(
                key.store().spring().scope(),
                asLogChange(key, logger, level(value)),
                key.startedChanged() ? original : null);
    }

    private static LogLevel level(String value) {
        return BootKeys.level(value)
                .orElseThrow(() -> new CatbellException(
                        "Spring Boot's levels are TRACE, DEBUG, INFO, WARN, ERROR, FATAL and OFF."));
    }

    private static Change asLogChange(ChangedKey key, String logger, LogLevel level) {
        Change change = key.change();
        return new Change(
                change.id(),
                ChangeKinds.LOG,
                logger,
                level.name(),
                change.groups(),
                change.nodes(),
                change.environment(),
                change.author(),
                change.time(),
                change.stamp(),
                change.lifetime(),
                change.revision(),
                change.remainingMillis());
    }
}
