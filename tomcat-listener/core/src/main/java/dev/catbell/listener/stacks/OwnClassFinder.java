package dev.catbell.listener.stacks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.catbell.listener.host.ClassPaths;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import org.apache.catalina.WebResourceRoot;

/**
 * Finds the places that hold an application's own classes: its folders of classes, and the jars that were built with it.
 * A place that cannot be read counts as a library's.
 */
final class OwnClassFinder {
    private static final String TOMCAT_CLASS = "org/apache/catalina/Server.class";
    private static final String POM = "/pom.properties";

    private final OwnClasses.Builder found = new OwnClasses.Builder();
    private final List<Pattern> namedJars;
    /** The Maven projects of which own places were built. */
    private final List<Project> projects = new ArrayList<>();

    private record Project(String group, String version) {}

    private interface FilesReader {
        void read(PackedFiles files) throws IOException;
    }

    /** {@code namedJars} are file names in which {@code *} stands for anything. */
    private OwnClassFinder(List<String> namedJars) {
        this.namedJars = namedJars.stream()
                .map(name -> Pattern.compile(Pattern.quote(name).replace("*", "\\E.*\\Q"), Pattern.CASE_INSENSITIVE))
                .toList();
    }

    static OwnClasses inWebapp(WebResourceRoot resources, List<String> namedJars) {
        OwnClassFinder finder = new OwnClassFinder(namedJars);
        try {
            finder.addArchive(new PackedFiles.OfWebapp(resources), "WEB-INF/");
        } catch (IOException | IllegalArgumentException unreadable) {
            // What was found so far is still right.
        }
        return finder.found.build();
    }

    /** For an application that embeds Tomcat. {@code command} is its main class or its jar, with its arguments. */
    static OwnClasses onClassPath(String classPath, String command, List<String> namedJars) {
        OwnClassFinder finder = new OwnClassFinder(namedJars);
        List<Path> entries = ClassPaths.entries(classPath);
        String main = command.replaceFirst("(?s) .*", "");
        if (!entries.isEmpty() && command.startsWith(classPath)) {
            main = requireNonNullElse(ClassPaths.manifestValue(entries.get(0), "Main-Class"), main);
        }
        String mainFile = main.replace('.', '/') + ".class";
        List<Path> otherJars = new ArrayList<>();
        for (Path entry : entries) {
            read(entry, files -> {
                if (files instanceof PackedFiles.OfJar && !has(files, mainFile)) {
                    otherJars.add(entry);
                } else {
                    finder.addEntry(files, mainFile);
                }
            });
        }
        for (Path entry : otherJars) {
            String name = String.valueOf(entry.getFileName());
            if (finder.isNamed(name) || finder.hasOwnVersion(name)) {
                try (InputStream jar = Files.newInputStream(entry)) {
                    finder.addJar(jar, finder.isNamed(name));
                } catch (IOException unreadable) {
                    // It counts as a library.
                }
            }
        }
        return finder.found.build();
    }

    /** SAP Commerce loads all extensions with one loader. Those outside its own folders are the project's. */
    static OwnClasses inPlatform(ClassLoader loader, List<String> namedJars) {
        OwnClassFinder finder = new OwnClassFinder(namedJars);
        for (URL url : loader instanceof URLClassLoader withUrls ? withUrls.getURLs() : new URL[0]) {
            Optional<Path> entry = ClassPaths.fileOf(url);
            String name = entry.map(path -> String.valueOf(path.getFileName())).orElse("");
            boolean ofProject = entry.filter(ClassPaths::isSapsOwn).isEmpty()
                    && (name.equals("classes") || name.endsWith("server.jar"));
            if (ofProject || finder.isNamed(name)) {
                entry.ifPresent(path -> read(path, files -> files.list("", finder.found::add)));
            }
        }
        return finder.found.build();
    }

    /** A folder, or the jar of the main class. */
    private void addEntry(PackedFiles files, String mainFile) throws IOException {
        if (mainFile.replace('/', '.').startsWith("org.springframework.boot.loader.")) {
            addArchive(files, mainFile.endsWith("WarLauncher.class") ? "WEB-INF/" : "BOOT-INF/");
        } else if (has(files, TOMCAT_CLASS)) {
            // One jar holds the libraries too, so only the main class tells which part is the application.
            files.list(mainFile.substring(0, mainFile.lastIndexOf('/') + 1), path -> {
                if (mainFile.contains("/") || !path.contains("/")) {
                    found.add(path);
                }
            });
        } else {
            files.list("", found::add);
            addProjects(files);
        }
    }

    /** A WAR, or Spring Boot's jar, whose {@code classes} and {@code lib} lie in {@code inner}. */
    private void addArchive(PackedFiles files, String inner) throws IOException {
        String classes = inner + "classes/";
        files.list(classes, path -> found.add(path.substring(classes.length())));
        addProjects(files);
        List<String> applicationLayer = applicationLayer(files, inner);
        List<String> jars = new ArrayList<>();
        files.list(inner + "lib/", jars::add);
        for (String path : jars) {
            String name = path.substring(path.lastIndexOf('/') + 1);
            boolean certain = isNamed(name) || applicationLayer.contains(path);
            try (InputStream jar = certain || hasOwnVersion(name) ? files.open(path) : null) {
                if (jar != null) {
                    addJar(jar, certain);
                }
            }
        }
    }

    /** A jar with the application's version is its own if it also has its group. */
    private void addJar(InputStream jar, boolean certain) throws IOException {
        List<String> paths = new ArrayList<>();
        try (ZipInputStream entries = new ZipInputStream(jar)) {
            for (ZipEntry entry = entries.getNextEntry(); entry != null; entry = entries.getNextEntry()) {
                paths.add(entry.getName());
            }
        }
        if (certain
                || paths.stream()
                        .anyMatch(path -> projects.stream()
                                .anyMatch(project -> path.startsWith("META-INF/maven/" + project.group() + "/")))) {
            paths.forEach(found::add);
        }
    }

    private void addProjects(PackedFiles files) throws IOException {
        List<String> paths = new ArrayList<>();
        files.list("META-INF/maven/", paths::add);
        for (String path : paths) {
            try (InputStream pom = path.endsWith(POM) ? files.open(path) : null) {
                if (pom != null) {
                    Properties values = new Properties();
                    values.load(pom);
                    projects.add(new Project(values.getProperty("groupId", ""), values.getProperty("version", "")));
                }
            }
        }
    }

    /** Spring Boot's build lists the project's other modules under this layer. */
    private static List<String> applicationLayer(PackedFiles files, String inner) throws IOException {
        try (InputStream index = files.open(inner + "layers.idx")) {
            return (index == null ? "" : new String(index.readAllBytes(), UTF_8))
                    .lines()
                    .dropWhile(line -> !line.equals("- \"application\":"))
                    .skip(1)
                    .takeWhile(line -> line.startsWith("  - "))
                    .map(line -> line.substring("  - ".length()).replace("\"", ""))
                    .toList();
        }
    }

    private boolean isNamed(String jar) {
        return namedJars.stream().anyMatch(name -> name.matcher(jar).matches());
    }

    private boolean hasOwnVersion(String jar) {
        return projects.stream().anyMatch(project -> jar.endsWith("-" + project.version() + ".jar"));
    }

    private static boolean has(PackedFiles files, String path) throws IOException {
        try (InputStream file = files.open(path)) {
            return file != null;
        }
    }

    private static void read(Path entry, FilesReader reading) {
        try (ZipFile jar = Files.isDirectory(entry) ? null : new ZipFile(entry.toFile())) {
            reading.read(jar == null ? new PackedFiles.OfFolder(entry) : new PackedFiles.OfJar(jar));
        } catch (IOException | UncheckedIOException | IllegalArgumentException unreadable) {
            // A class path may name what does not exist.
        }
    }
}
