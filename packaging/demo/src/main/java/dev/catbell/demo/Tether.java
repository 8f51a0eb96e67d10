package dev.catbell.demo;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Runs Tomcat until its standard input closes, so that it stops with the demo, even when that is killed. */
public final class Tether implements Runnable {
    private Tether() {}

    /** Starts Tomcat, which must be on the class path. */
    public static void main(String[] arguments) throws ReflectiveOperationException {
        Thread watcher = new Thread(new Tether(), "demo-tether");
        watcher.setDaemon(true);
        watcher.start();
        Class.forName("org.apache.catalina.startup.Bootstrap")
                .getMethod("main", String[].class)
                .invoke(null, (Object) new String[] {"start"});
    }

    /** Copies this one class into a folder: the demo's jar would bring all of Catbell onto Tomcat's class path. */
    static void copyTo(Path folder) throws IOException {
        Path file = folder.resolve(Tether.class.getName().replace('.', '/') + ".class");
        Files.createDirectories(requireNonNull(file.getParent()));
        try (InputStream bytes = requireNonNull(Tether.class.getResourceAsStream("Tether.class"))) {
            Files.copy(bytes, file, StandardCopyOption.REPLACE_EXISTING);
        }
    }

    @Override
    public void run() {
        try {
            System.in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException closed) {
            // That too means the demo has gone.
        }
        System.exit(0);
    }
}
