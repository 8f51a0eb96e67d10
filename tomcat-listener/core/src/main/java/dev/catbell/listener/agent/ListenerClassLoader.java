package dev.catbell.listener.agent;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.net.MalformedURLException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Enumeration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Loads the listener from the agent's jar as a child of Tomcat's loader, whatever copy that loader has itself. */
final class ListenerClassLoader extends URLClassLoader {
    private static final String ATTACHMENT = "dev.catbell.listener.ServerAttachment";

    static {
        registerAsParallelCapable();
    }

    /** It is never closed: a request may still be inside the listener's valve after a detach. */
    ListenerClassLoader(ClassLoader tomcat) {
        super("catbell", jars(), tomcat);
    }

    /** Runs the listener in each server that Tomcat creates from now on. */
    void awaitServers(String options) {
        call("awaitServers", String.class, options);
    }

    /** Runs the listener in the server that exists, and gives what detaches it; null if there is no server. */
    @Nullable
    Runnable attach(Map<String, String> attributes) {
        return (Runnable) call("attach", Map.class, attributes);
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!name.startsWith("dev.catbell.")) {
            return super.loadClass(name, resolve);
        }
        synchronized (getClassLoadingLock(name)) {
            Class<?> loaded = findLoadedClass(name);
            return loaded != null ? loaded : findClass(name);
        }
    }

    @Override
    public @Nullable URL getResource(String name) {
        return name.contains("catbell") ? findResource(name) : super.getResource(name);
    }

    @Override
    public Enumeration<URL> getResources(String name) throws IOException {
        return name.contains("catbell") ? findResources(name) : super.getResources(name);
    }

    private @Nullable Object call(String method, Class<?> parameter, Object argument) {
        try {
            return loadClass(ATTACHMENT).getMethod(method, parameter).invoke(null, argument);
        } catch (InvocationTargetException e) {
            throw e.getCause() instanceof IllegalStateException explained
                    ? explained
                    : new IllegalStateException(String.valueOf(e.getCause()), e);
        } catch (ReflectiveOperationException | LinkageError e) {
            throw new IllegalStateException(e.toString(), e);
        }
    }

    /** The agent's jar, and the relay's if it lies beside it. */
    private static URL[] jars() {
        URL own =
                ListenerClassLoader.class.getProtectionDomain().getCodeSource().getLocation();
        try {
            Path relay = Path.of(own.toURI()).resolveSibling("catbell-relay.jar");
            return Files.exists(relay) ? new URL[] {own, relay.toUri().toURL()} : new URL[] {own};
        } catch (URISyntaxException | MalformedURLException e) {
            throw new IllegalStateException(e);
        }
    }
}
