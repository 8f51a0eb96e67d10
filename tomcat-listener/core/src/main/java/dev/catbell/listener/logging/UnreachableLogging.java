package dev.catbell.listener.logging;

import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.logging.LogManager;
import java.util.stream.Stream;

/** Recognises the logging systems whose levels the listener cannot set. */
final class UnreachableLogging {

    /** How the names of the factories and managers begin that log through a back end that is reached, or nowhere. */
    private static final List<String> REACHED = List.of(
            "ch.qos.logback.",
            "org.apache.logging.slf4j.",
            "org.apache.logging.log4j.core.",
            "org.apache.logging.log4j.jul.",
            "org.apache.logging.log4j.tojul.",
            "org.apache.juli.",
            "java.util.logging.",
            "org.slf4j.helpers.",
            "org.slf4j.jul.",
            "org.slf4j.reload4j.",
            "org.slf4j.impl.JDK14",
            "org.slf4j.impl.JCL",
            "org.slf4j.impl.Log4j",
            "org.slf4j.impl.Reload4j");

    private UnreachableLogging() {}

    /** The names of those that a scope has among its own jars. Asking starts none of them. */
    static Set<String> in(Scope scope) {
        Set<String> names = new TreeSet<>();
        own(scope, "org.slf4j.LoggerFactory").ifPresent(slf4j -> {
            if (BackendUse.isBound(slf4j)) {
                unlessReached(scope.within(() -> Reflect.get(slf4j, "getILoggerFactory")))
                        .ifPresent(names::add);
            } else if (anyOwn(scope, "org.slf4j.impl.SimpleLogger", "org.slf4j.simple.SimpleLogger")
                    && scope.find("ch.qos.logback.classic.Logger").isEmpty()) {
                names.add("slf4j-simple");
            }
        });
        if (anyOwn(scope, "org.tinylog.Logger", "org.pmw.tinylog.Logger")) {
            names.add("tinylog");
        }
        boolean log4jProvider = Stream.of(
                        "log4j.core.LoggerContext", "slf4j.SLF4JLoggerContext", "log4j.tojul.JULLoggerContext")
                .anyMatch(name -> scope.find("org.apache.logging." + name).isPresent());
        if (!log4jProvider && anyOwn(scope, "org.apache.logging.log4j.LogManager")) {
            names.add("the SimpleLogger of Log4j's API");
        }
        if (scope.isOutermost()) {
            unlessReached(LogManager.getLogManager()).ifPresent(names::add);
        }
        return names;
    }

    private static Optional<String> unlessReached(Object factory) {
        String name = factory.getClass().getName();
        if (name.startsWith("org.slf4j.") && name.endsWith(".SimpleLoggerFactory")) {
            return Optional.of("slf4j-simple");
        }
        return REACHED.stream().anyMatch(name::startsWith)
                ? Optional.empty()
                : Optional.of(name.contains(".tinylog.") ? "tinylog" : name);
    }

    private static boolean anyOwn(Scope scope, String... classNames) {
        return Stream.of(classNames).anyMatch(name -> own(scope, name).isPresent());
    }

    private static Optional<Class<?>> own(Scope scope, String className) {
        return scope.find(className)
                .filter(type -> !scope.isWebapp() || scope.loader().equals(type.getClassLoader()));
    }
}
