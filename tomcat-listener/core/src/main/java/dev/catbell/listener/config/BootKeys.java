package dev.catbell.listener.config;

import dev.catbell.common.config.RelaxedNames;
import dev.catbell.common.logging.LogLevel;
import dev.catbell.listener.host.Scope;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The keys that Spring Boot reads by itself, and when. */
final class BootKeys {
    /** A node is known by its name, and the others decide which files have that name. */
    private static final Pattern BEFORE_THE_JOURNAL =
            Pattern.compile("spring\\.(profiles|config)(\\..*)?|spring\\.application\\.name");

    private static final Pattern BEFORE_THE_BEANS =
            Pattern.compile("debug|trace|logging\\..*|spring\\.(main|banner|output" + "|threads|autoconfigure)\\..*");
    private static final Pattern LEVELS_AND_GROUPS = Pattern.compile("logging\\.(level|group)[.\\[].*");
    private static final Pattern EMBEDDED_ONLY =
            Pattern.compile("server\\.(port|address|shutdown|serverheader|maxhttp.*"
                    + "|servlet\\.contextpath|(tomcat|ssl|compression|http2)\\..*)");
    private static final List<String> LOGGING_FILES = List.of(
            "logback-spring.xml", "logback.xml", "log4j2-spring.xml", "log4j2.xml", "log4j2.properties", "log4j2.yml");

    private BootKeys() {}

    /** Whether an embedding application reads the key before its kept changes can be found. */
    static boolean isReadBeforeTheJournal(String key) {
        return is(BEFORE_THE_JOURNAL, key);
    }

    /** Whether it is read once, before there is any bean. */
    static boolean isReadBeforeTheBeans(Scope scope, String key) {
        return isReadBeforeTheJournal(key)
                || is(LEVELS_AND_GROUPS, key)
                || (is(BEFORE_THE_BEANS, key) && BootMetadata.typeOf(scope, key).isPresent());
    }

    /** Whether it means nothing to an application that is deployed in a Tomcat. */
    static boolean isForEmbeddedServer(String key) {
        return is(EMBEDDED_ONLY, key);
    }

    /** The application's own logging configuration, if that decides whether this key counts. */
    static Optional<String> loggingFileOver(SpringEnvironmentStore store, String key) {
        String name = RelaxedNames.canonical(key);
        if (!name.startsWith("logging.") || name.equals("logging.config") || is(LEVELS_AND_GROUPS, key)) {
            return Optional.empty();
        }
        return store.find("logging.config")
                .map(found -> "logging configuration")
                .or(() -> LOGGING_FILES.stream()
                        .filter(file -> store.spring().scope().loader().getResource(file) != null)
                        .findFirst());
    }

    /** The logger or group that a key is the level of. */
    static Optional<String> loggerOf(String key) {
        String name = RelaxedNames.dotted(key);
        int length = RelaxedNames.LOG_LEVELS.length() - 1;
        if (name.length() <= length + 1
                || !name.regionMatches(true, 0, RelaxedNames.LOG_LEVELS, 0, length)
                || ".[".indexOf(name.charAt(length)) < 0) {
            return Optional.empty();
        }
        String logger = name.substring(length).replaceAll("^\\.?\\[|^\\.|]$", "");
        return Optional.of(logger.equalsIgnoreCase("root") ? "root" : logger);
    }

    /** A level as Spring Boot reads it, for which YAML's {@code false} is off. */
    static Optional<LogLevel> level(String value) {
        String name = value.strip().equalsIgnoreCase("false") ? "OFF" : value.strip();
        return Stream.of(LogLevel.values())
                .filter(level -> level != LogLevel.ALL && level.name().equalsIgnoreCase(name))
                .findFirst();
    }

    private static boolean is(Pattern keys, String key) {
        return keys.matcher(RelaxedNames.canonical(key)).matches();
    }
}
