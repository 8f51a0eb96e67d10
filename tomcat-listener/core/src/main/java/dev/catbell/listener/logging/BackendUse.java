package dev.catbell.listener.logging;

import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Tells whether an application has started a logging back end, without starting it. One that the listener starts too
 * early would miss the system properties that the application sets first, as SAP Commerce does.
 */
final class BackendUse {
    private final List<Scope> running;

    BackendUse(List<Scope> running) {
        this.running = running;
    }

    boolean hasLog4j(Scope scope) {
        return hasStarted(
                scope,
                "org.apache.logging.log4j.core.LoggerContext",
                "org.apache.logging.log4j.core.impl.Log4jContextFactory");
    }

    boolean hasLog4j1(Scope scope) {
        return hasStarted(scope, "org.apache.log4j.Hierarchy", "org.apache.log4j.spi.RootLogger");
    }

    boolean hasSlf4j(Scope scope) {
        return scope.find("org.slf4j.LoggerFactory").filter(BackendUse::isBound).isPresent();
    }

    static boolean isBound(Class<?> slf4jFactory) {
        int successful = 3;
        return Integer.valueOf(successful).equals(Reflect.field(slf4jFactory, "INITIALIZATION_STATE"));
    }

    /** {@code loadedByStart} is a class that the listener never loads itself. */
    private boolean hasStarted(Scope scope, String anyClass, String loadedByStart) {
        return servesARunningWebapp(scope)
                && scope.find(anyClass)
                        .filter(type -> mayHaveLoaded(type.getClassLoader(), loadedByStart))
                        .isPresent();
    }

    private boolean servesARunningWebapp(Scope scope) {
        return running.stream()
                .flatMap(webapp -> Stream.iterate(webapp.loader(), Objects::nonNull, ClassLoader::getParent))
                .anyMatch(scope.loader()::equals);
    }

    /** The JVM tells only where {@code java.lang} is open, as Tomcat's scripts make it. */
    private static boolean mayHaveLoaded(ClassLoader loader, String className) {
        try {
            Method findLoaded = ClassLoader.class.getDeclaredMethod("findLoadedClass", String.class);
            return !findLoaded.trySetAccessible() || findLoaded.invoke(loader, className) != null;
        } catch (ReflectiveOperationException cannotTell) {
            return true;
        }
    }
}
