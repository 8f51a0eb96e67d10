package dev.catbell.listener.agent.entry;

import java.io.File;
import java.lang.instrument.Instrumentation;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.concurrent.atomic.AtomicReference;

/**
 * The agent's entry. The JVM never unloads this class, and a later version of Catbell is entered through the copy that
 * is there, so it only opens a jar and calls into it. The names and signatures that it calls must never change.
 *
 * <p>It is compiled for Java 8, because {@code JAVA_TOOL_OPTIONS} reaches every JVM, and a JVM exits if its agent
 * throws or cannot be loaded.
 */
public final class CatbellAgent {
    private static final String LAUNCHER = "dev.catbell.listener.agent.AgentLauncher";

    /** What detaches the listener that is attached at present. */
    private static final AtomicReference<Runnable> DETACH = new AtomicReference<>();

    private CatbellAgent() {}

    /** The JVM calls this for {@code -javaagent}. */
    public static void premain(String options, Instrumentation instrumentation) {
        try {
            launcherIn(CatbellAgent.class.getProtectionDomain().getCodeSource().getLocation())
                    .getMethod("premain", String.class, Instrumentation.class)
                    .invoke(null, options == null ? "" : options, instrumentation);
        } catch (Throwable e) {
            if (System.getProperty("catalina.base") != null) {
                System.err.println("Catbell: the agent stays idle. It needs Java 17 or later. " + rootOf(e));
            }
        }
    }

    /** The JVM calls this for {@code catbell attach} and {@code detach}, with the folder that holds the request. */
    public static void agentmain(String folder, Instrumentation instrumentation) throws java.io.IOException {
        try {
            launcherIn(new File(folder, "catbell-listener.jar").toURI().toURL())
                    .getMethod("agentmain", String.class, Instrumentation.class, AtomicReference.class)
                    .invoke(null, folder, instrumentation, DETACH);
        } catch (Throwable e) {
            Files.write(new File(folder, "error").toPath(), rootOf(e).getBytes(StandardCharsets.UTF_8));
        }
    }

    /** The parent is the platform's loader, so that no other copy of Catbell is seen. */
    private static Class<?> launcherIn(URL jar) throws ClassNotFoundException {
        ClassLoader platform = ClassLoader.getSystemClassLoader();
        while (platform.getParent() != null) {
            platform = platform.getParent();
        }
        return new URLClassLoader(new URL[] {jar}, platform).loadClass(LAUNCHER);
    }

    private static String rootOf(Throwable thrown) {
        return (thrown.getCause() == null ? thrown : thrown.getCause()).toString();
    }
}
