package dev.catbell.testkit;

import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Path;

/** Finds built jars on the test's class path, so that the kit need not depend on their modules. */
public final class Jars {
    private Jars() {}

    /** The listener's jar. The test's module must depend on {@code catbell-listener}. */
    public static Path listener() {
        return holding("dev.catbell.listener.CatbellListener");
    }

    /** The jar that a class comes from. */
    public static Path holding(String className) {
        URL found = Jars.class.getClassLoader().getResource(className.replace('.', '/') + ".class");
        try {
            if (found != null && found.openConnection() instanceof JarURLConnection jar) {
                return Path.of(jar.getJarFileURL().toURI());
            }
        } catch (IOException | URISyntaxException e) {
            throw new IllegalStateException("Cannot read " + found, e);
        }
        throw new IllegalStateException("No jar on the class path has " + className
                + ". Depend on its module, and run 'mvn verify', which packages it first.");
    }
}
