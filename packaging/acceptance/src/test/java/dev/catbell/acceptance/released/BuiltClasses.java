package dev.catbell.acceptance.released;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Loads the modules' own classes, before any shading, with the libraries that their signatures name. */
final class BuiltClasses extends URLClassLoader {
    static final String API = "jmx-bridge/api";
    static final String CLIENT = "jmx-bridge/client";
    static final String OCC = "tomcat-listener/occ";

    private static final Path ROOT = Path.of("../..");
    private static final List<String> MODULES = List.of(API, CLIENT, OCC, "jmx-bridge/common", "tomcat-listener/core");
    private static final List<String> LIBRARIES = List.of(
            "packaging/dist/target/catbell/lib",
            "packaging/dist/target/catbell/lib/share/demo/tomcat/lib",
            "packaging/demo-shop/target/lib");

    BuiltClasses() throws IOException {
        super(new URL[0], ClassLoader.getPlatformClassLoader());
        for (String module : MODULES) {
            addURL(classesOf(module).toUri().toURL());
        }
        for (String folder : LIBRARIES) {
            try (Stream<Path> files = Files.list(ROOT.resolve(folder))) {
                for (Path jar : files.filter(BuiltClasses::isForeignJar).toList()) {
                    addURL(jar.toUri().toURL());
                }
            }
        }
    }

    /** Every class of a module, nested ones included. */
    List<Class<?>> of(String module) throws IOException, ClassNotFoundException {
        Path folder = classesOf(module);
        List<Class<?>> classes = new ArrayList<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.toList()) {
                String name = folder.relativize(file).toString();
                if (name.endsWith(".class")) {
                    classes.add(loadClass(name.replaceFirst("\\.class$", "").replaceAll("[/\\\\]", ".")));
                }
            }
        }
        return classes;
    }

    private static Path classesOf(String module) {
        return ROOT.resolve(module).resolve("target/classes");
    }

    private static boolean isForeignJar(Path file) {
        String name = file.getFileName().toString();
        return name.endsWith(".jar") && !name.startsWith("catbell");
    }
}
