package dev.catbell.client.internal.listing;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Puts the application's loggers before those of the JVM, the server and well-known libraries. A node does not tell whose a
 * logger is, so this goes by names, and an unknown library counts as the application.
 */
final class LoggerOrder {

    private static final Pattern FOREIGN = Pattern.compile(
            "(java|javax|jakarta|jdk|sun|global|reactor|liquibase|oracle|okhttp3|net\\.sf|ch\\.qos|de\\.hybris"
                    + "|com\\.(sun|sap|zaxxer|fasterxml|google|mysql|github\\.benmanes)"
                    + "|io\\.(netty|micrometer|swagger|lettuce|opentelemetry)|dev\\.catbell\\.(listener|relay|occ)"
                    + "|org\\.(apache|springframework|springdoc|hibernate|jboss|eclipse|glassfish|thymeleaf|flywaydb"
                    + "|postgresql|mariadb|h2|quartz|jgroups|ehcache|aspectj|webjars))(\\..*)?|_org\\..*");

    private LoggerOrder() {}

    /** Keys that sort the root first, parents before their children, and among siblings those that hold own loggers first. */
    static Map<String, String> sortKeys(Set<String> names) {
        Set<String> own = new HashSet<>(Set.of(LoggerNames.ROOT));
        Set<String> parents =
                names.stream().flatMap(name -> lineOf(name).skip(1)).collect(Collectors.toSet());
        names.stream()
                .filter(name ->
                        !parents.contains(name) && !FOREIGN.matcher(name).matches())
                .forEach(name -> lineOf(name).forEach(own::add));
        return names.stream().collect(Collectors.toMap(name -> name, name -> LoggerNames.sortKey(name, own)));
    }

    /** A name and the packages above it. */
    private static Stream<String> lineOf(String name) {
        return Stream.iterate(name, step -> !step.equals(LoggerNames.ROOT), LoggerNames::parentOf);
    }
}
