package dev.catbell.listener.agent;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.Instrumentation;
import java.lang.reflect.InvocationTargetException;
import java.net.MalformedURLException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSigner;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import org.jspecify.annotations.Nullable;

/** Loads the listener from the agent's jar as a child of Tomcat's loader, whatever copy that loader has itself. */
final class ListenerClassLoader extends URLClassLoader implements Supplier<Instrumentation> {
    private static final String ATTACHMENT = "dev.catbell.listener.ServerAttachment";

    static {
        registerAsParallelCapable();
    }

    private final List<OpenJar> jars = new ArrayList<>();
    private final Instrumentation instrumentation;

    /**
     * Until Java 24, a thread keeps the protection domains of the code that was on the stack when it was made. The usual
     * domain refers to its loader, so a thread that the application starts in a request would keep the listener for
     * good. This domain refers to none.
     */
    private record OpenJar(JarFile file, ProtectionDomain domain) {}

    /** It is never closed: a request may still be inside the listener's valve after a detach. */
    ListenerClassLoader(ClassLoader tomcat, Instrumentation instrumentation) {
        super("catbell", jars(), tomcat);
        this.instrumentation = instrumentation;
        for (URL jar : getURLs()) {
            CodeSource source = new CodeSource(jar, (CodeSigner[]) null);
            try {
                jars.add(new OpenJar(
                        new JarFile(new File(jar.toURI()), false),
                        new ProtectionDomain(source, getPermissions(source), null, null)));
            } catch (IOException | URISyntaxException e) {
                throw new IllegalStateException("Could not open " + jar + ": " + e.getMessage(), e);
            }
        }
    }

    /** How the listener gets the agent's leave to rewrite classes. It cannot link against this class, which another loader has. */
    @Override
    public Instrumentation get() {
        return instrumentation;
    }

    /** Runs the listener in each server that Tomcat creates from now on. */
    void awaitServers(String options) {
        call("awaitServers", List.of(String.class), options);
    }

    /** Follows Spring Boot's starts from now on, and gives what takes the place of {@link #awaitServers}. */
    Runnable awaitApplications(String options, Instrumentation instrumentation) {
        return (Runnable) requireNonNull(
                call("awaitApplications", List.of(String.class, Instrumentation.class), options, instrumentation));
    }

    /** Runs the listener in the server that exists, and gives what detaches it; null if there is no server. */
    @Nullable
    Runnable attach(Map<String, String> attributes) {
        return (Runnable) call("attach", List.of(Map.class), attributes);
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
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        for (OpenJar jar : jars) {
            ZipEntry entry = jar.file().getEntry(name.replace('.', '/') + ".class");
            if (entry != null) {
                try (InputStream in = jar.file().getInputStream(entry)) {
                    byte[] bytes = in.readAllBytes();
                    definePackageOnce(name.substring(0, name.lastIndexOf('.')), jar);
                    return defineClass(name, bytes, 0, bytes.length, jar.domain());
                } catch (IOException e) {
                    throw new ClassNotFoundException(name, e);
                }
            }
        }
        throw new ClassNotFoundException(name);
    }

    /** The package carries the listener's version. */
    private synchronized void definePackageOnce(String name, OpenJar jar) throws IOException {
        if (getDefinedPackage(name) == null) {
            definePackage(
                    name, jar.file().getManifest(), jar.domain().getCodeSource().getLocation());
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

    private @Nullable Object call(String method, List<Class<?>> parameters, Object... arguments) {
        try {
            return loadClass(ATTACHMENT)
                    .getMethod(method, parameters.toArray(Class<?>[]::new))
                    .invoke(null, arguments);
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
