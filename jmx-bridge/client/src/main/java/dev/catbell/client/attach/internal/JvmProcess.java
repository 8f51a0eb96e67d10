package dev.catbell.client.attach.internal;

import dev.catbell.client.internal.jvm.ServerThreads;
import dev.catbell.common.files.Folders;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipFile;

/**
 * A process that may be a JVM, as seen from outside.
 *
 * @param options its command line, with the options that it took from variables; they may hold secrets
 * @param threadNames empty where the system does not tell
 * @param service the name of the Windows service that it is; otherwise empty
 */
public record JvmProcess(
        long pid,
        String user,
        boolean ownUser,
        List<String> options,
        Path workingDirectory,
        Set<String> threadNames,
        String service) {
    /** A class path that has to be shortened has few entries. */
    private static final int MOST_ENTRIES_OPENED = 5;

    private static final String TOMCAT_JAR = "tomcat-embed-core";
    private static final Pattern MAIN_CLASS = Pattern.compile("([a-z_][\\w$]*\\.)++[A-Z][\\w$]*+");

    /** The web server that it runs in Tomcat's place, such as {@code Jetty}. */
    public Optional<String> otherServer() {
        return Stream.of(ServerThreads.OtherServer.values())
                .filter(server ->
                        threads().areHotSpots() ? threads().run(server) : isJava() && hasLibrary(server.jar()))
                .map(ServerThreads.OtherServer::title)
                .findFirst()
                // Netty's threads may be those of a client, in an application whose Tomcat is yet to start.
                .filter(name -> !runsTomcat() && !(name.equals("Netty") && hasLibrary(TOMCAT_JAR)));
    }

    /** Whether it runs Tomcat, as far as can be told without attaching. */
    public boolean runsTomcat() {
        if (threads().runTomcat()) {
            return true;
        }
        // Where HotSpot names its threads, they alone tell of an embedded Tomcat: a jar may be there and unused.
        if (threads().areHotSpots()) {
            return property("catalina.base").isPresent();
        }
        return isJava()
                && (property("catalina.base").isPresent()
                        || options.contains("org.apache.catalina.startup.Bootstrap")
                        || hasLibrary(TOMCAT_JAR)
                        || jar().filter(file -> holds(file, "org/apache/catalina/"))
                                .isPresent());
    }

    /** Whether a listener is seen to run in it. */
    public boolean hasListener() {
        return threads().runListener();
    }

    /** Its {@code catalina.base}; nothing for an embedded Tomcat. */
    public Optional<Path> base() {
        return property("catalina.base").or(() -> property("catalina.home")).flatMap(this::resolve);
    }

    /** Its folder, jar or main class. On Windows, which has no tool that tells it, a class comes with its working folder. */
    public String title() {
        return base().or(this::jar)
                .map(Path::toString)
                .or(() -> options.stream()
                        .filter(MAIN_CLASS.asMatchPredicate())
                        .findFirst()
                        .map(main -> threadNames.isEmpty() && workingDirectory.isAbsolute()
                                ? main + " in " + workingDirectory
                                : main))
                .orElse("java");
    }

    @Override
    public String toString() {
        return title() + " (process " + pid + ")";
    }

    private ServerThreads threads() {
        return new ServerThreads(threadNames);
    }

    private boolean isJava() {
        return options.stream().anyMatch(option -> option.matches("(?i)(.*[/\\\\])?(javaw?(\\.exe)?|jsvc.*)"))
                || !service.isEmpty();
    }

    /** A system property that its options set. */
    public Optional<String> property(String name) {
        String flag = "-D" + name + "=";
        return options.stream()
                .filter(option -> option.startsWith(flag))
                .map(option -> option.substring(flag.length()))
                .reduce((earlier, later) -> later);
    }

    /** The jar of {@code java -jar}. */
    public Optional<Path> jar() {
        int flag = options.indexOf("-jar");
        return flag < 0
                ? Optional.empty()
                : options.stream()
                        .skip(flag)
                        .filter(option -> !option.startsWith("-"))
                        .findFirst()
                        .flatMap(this::resolve);
    }

    private Optional<Path> resolve(String path) {
        try {
            return Optional.of(workingDirectory.resolve(path).normalize());
        } catch (InvalidPathException notAPath) {
            return Optional.empty();
        }
    }

    private boolean hasLibrary(String jarName) {
        return options.stream().anyMatch(option -> option.contains(jarName))
                || jar().filter(file -> holds(file, "/" + jarName)).isPresent()
                || classPath().anyMatch(entry -> entry.contains(jarName));
    }

    /** The jars that its options lead to without naming them: by a star, an argument file or a jar's manifest. */
    private Stream<String> classPath() {
        Stream<String> inFiles = options.stream()
                .filter(option -> option.startsWith("@"))
                .flatMap(option -> resolve(option.substring(1)).stream())
                .filter(Files::isRegularFile)
                .map(ProcFolder::read);
        Stream<String> entries = IntStream.range(1, options.size())
                .filter(index -> options.get(index - 1).matches("-cp|-classpath|--class-path|-jar"))
                .mapToObj(options::get)
                .flatMap(list -> Stream.of(list.split(File.pathSeparator, -1)))
                .limit(MOST_ENTRIES_OPENED);
        return Stream.concat(
                inFiles,
                entries.flatMap(entry -> entry.endsWith("*")
                        ? resolve(entry.substring(0, entry.length() - 1)).stream()
                                .flatMap(folder -> Folders.list(folder).stream())
                                .map(Folders::name)
                        : resolve(entry).filter(Files::isRegularFile).stream().map(JvmProcess::manifestClassPath)));
    }

    private static String manifestClassPath(Path jar) {
        try (JarFile file = new JarFile(jar.toFile(), false)) {
            Manifest manifest = file.getManifest();
            return manifest == null
                    ? ""
                    : String.valueOf(manifest.getMainAttributes().getValue(Attributes.Name.CLASS_PATH));
        } catch (IOException notAJar) {
            return "";
        }
    }

    private static boolean holds(Path jar, String partOfName) {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            return zip.stream().anyMatch(entry -> entry.getName().contains(partOfName));
        } catch (IOException unreadable) {
            return false;
        }
    }
}
