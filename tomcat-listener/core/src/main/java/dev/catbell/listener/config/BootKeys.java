package dev.catbell.listener.config;

import dev.catbell.common.CatbellException;
import dev.catbell.common.config.RelaxedNames;
import dev.catbell.common.logging.LogLevel;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.SpringContext;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The keys that Spring Boot reads by itself, and when. */
final class BootKeys {
    /** These decide which node this is, which files have its name, and whether it has a server at all. */
    private static final Pattern BEFORE_THE_JOURNAL = Pattern.compile(
            "spring\\.(profiles|config)(\\..*)?|spring\\.(application\\.name|main\\.webapplicationtype)");

    private static final Pattern BEFORE_THE_BEANS =
            Pattern.compile("debug|trace|logging\\..*|spring\\.(main|banner|output" + "|threads|autoconfigure)\\..*");
    private static final Pattern LEVELS_AND_GROUPS = Pattern.compile("logging\\.(level|group)[.\\[].*");
    private static final Pattern EMBEDDED_ONLY =
            Pattern.compile("server\\.(port|address|shutdown|serverheader|maxhttp.*"
                    + "|servlet\\.contextpath|(tomcat|ssl|compression|http2)\\..*)");
    private static final List<String> LOGGING_FILES = List.of(
            "logback-spring.xml", "logback.xml", "log4j2-spring.xml", "log4j2.xml", "log4j2.properties", "log4j2.yml");

    private static final int HIGHEST_PORT = 65_535;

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

    /** Refuses the usual slips that have the right type, and end a start all the same. */
    static void checkBeyondType(SpringContext spring, String key, String value) {
        String text = value.strip();
        String problem = text.isEmpty()
                ? null
                : switch (RelaxedNames.canonical(key)) {
                    case "server.port", "management.server.port" ->
                        text.matches("-?\\d{1,9}") && Integer.parseInt(text) > HIGHEST_PORT
                                ? "The highest port is " + HIGHEST_PORT + "."
                                : null;
                    case "server.servlet.contextpath", "management.endpoints.web.basepath" ->
                        text.startsWith("/") ? null : "The path must begin with a slash.";
                    case "spring.datasource.driverclassname" ->
                        Reflect.find(text, spring.scope().loader()).isPresent()
                                ? null
                                : "The application has no such class.";
                    case "logging.config" -> exists(spring, text) ? null : "The application finds no such file.";
                    default -> null;
                };
        if (problem != null) {
            throw new CatbellException(problem);
        }
    }

    /** Nothing is fetched to find out, so a remote location passes. */
    private static boolean exists(SpringContext spring, String location) {
        String url = location.matches("[a-z]{2,}:.*") ? location : "file:" + location;
        return !url.matches("(file|classpath):.*")
                || Reflect.is(Reflect.get(spring.context(), "getResource", url), "exists");
    }

    private static boolean is(Pattern keys, String key) {
        return keys.matcher(RelaxedNames.canonical(key)).matches();
    }
}
