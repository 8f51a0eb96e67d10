package dev.catbell.listener.agent;

import java.lang.instrument.Instrumentation;
import java.lang.reflect.Field;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Takes the agent's jar off the class path again, to which the JVM has added it. Tomcat's loaders ask their parent
 * first, so a Listener line in {@code server.xml} would get its class from there, where Tomcat's own classes cannot be
 * seen, and the server would not start.
 */
final class SystemClassPath {
    private static final String LOADERS = "jdk.internal.loader";

    private SystemClassPath() {}

    /** The JDK has no API for this. Its package is opened to the agent's own loader only. */
    static void removeAgentJar(Instrumentation instrumentation) throws ReflectiveOperationException {
        ClassLoader system = ClassLoader.getSystemClassLoader();
        if (!system.getClass().getPackageName().equals(LOADERS)) {
            return;
        }
        instrumentation.redefineModule(
                Object.class.getModule(),
                Set.of(),
                Map.of(),
                Map.of(LOADERS, Set.of(SystemClassPath.class.getModule())),
                Set.of(),
                Map.of());
        String jar = SystemClassPath.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toString();
        Object classPath = read("BuiltinClassLoader", "ucp", system);
        synchronized (classPath) {
            Iterator<?> entries = ((List<?>) read("URLClassPath", "loaders", classPath)).iterator();
            while (entries.hasNext()) {
                Object entry = entries.next();
                if (entry.getClass().getSimpleName().equals("JarLoader")
                        && read("URLClassPath$JarLoader", "csu", entry)
                                .toString()
                                .equals(jar)) {
                    entries.remove();
                }
            }
        }
    }

    private static Object read(String className, String fieldName, Object owner) throws ReflectiveOperationException {
        Field field = Class.forName(LOADERS + "." + className).getDeclaredField(fieldName);
        field.setAccessible(true);
        return field.get(owner);
    }
}
