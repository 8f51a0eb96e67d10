package de.hybris.bootstrap.loader;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Stand-in: loads the platform and its extensions, starts Log4j, and remembers the classes that it did not find. */
public class PlatformInPlaceClassLoader extends URLClassLoader {
    private final Set<String> missing = ConcurrentHashMap.newKeySet();

    public PlatformInPlaceClassLoader(Path platformHome, ClassLoader parent) {
        super(classPath(platformHome.getParent()), parent);
        Thread thread = Thread.currentThread();
        ClassLoader previous = thread.getContextClassLoader();
        thread.setContextClassLoader(this);
        try {
            loadClass("org.apache.logging.log4j.LogManager")
                    .getMethod("getContext", ClassLoader.class, boolean.class)
                    .invoke(null, this, false);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        } finally {
            thread.setContextClassLoader(previous);
        }
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        if (missing.contains(name)) {
            throw new ClassNotFoundException(name);
        }
        try {
            return super.findClass(name);
        } catch (ClassNotFoundException e) {
            missing.add(name);
            throw e;
        }
    }

    /** Each extension's {@code classes}, {@code resources} and {@code lib/*.jar}. */
    private static URL[] classPath(Path bin) {
        try (Stream<Path> tree = Files.walk(bin, 5)) {
            List<URL> urls = new ArrayList<>();
            for (Path path : tree.sorted().toList()) {
                if (path.endsWith("classes")
                        || path.endsWith("resources")
                        || (path.getParent().endsWith("lib") && path.toString().endsWith(".jar"))) {
                    urls.add(path.toUri().toURL());
                }
            }
            return urls.toArray(URL[]::new);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
