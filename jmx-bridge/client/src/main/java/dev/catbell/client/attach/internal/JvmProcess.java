package dev.catbell.client.attach.internal;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;

/**
 * A process that may be a JVM, as seen from outside.
 *
 * @param options its command line, with the options that it took from variables; they may hold secrets
 * @param threadNames empty where the system does not tell
 */
public record JvmProcess(
        long pid, String user, boolean ownUser, List<String> options, Path workingDirectory, Set<String> threadNames) {
    private static final Pattern TOMCAT_THREAD =
            Pattern.compile("Catalina-util.*|ContainerBackgr|(http|https|ajp)-(nio|apr|jsse|openssl).*");
    private static final Pattern MAIN_CLASS = Pattern.compile("([a-z_][\\w$]*\\.)++[A-Z][\\w$]*+");

    /** Whether it runs Tomcat, as far as can be told without attaching. */
    public boolean runsTomcat() {
        if (threadNames.stream().anyMatch(TOMCAT_THREAD.asMatchPredicate())) {
            return true;
        }
        // Where HotSpot names its threads, they alone tell of an embedded Tomcat: a jar may be there and unused.
        if (threadNames.contains("VM Thread")) {
            return property("catalina.base").isPresent();
        }
        return isJava()
                && (property("catalina.base").isPresent()
                        || options.stream()
                                .anyMatch(option -> option.contains("tomcat-embed-core")
                                        || option.equals("org.apache.catalina.startup.Bootstrap"))
                        || jar().filter(JvmProcess::embedsTomcat).isPresent());
    }

    /** Whether a listener is seen to run in it. */
    public boolean hasListener() {
        return threadNames.contains("catbell-watchdo");
    }

    /** Its {@code catalina.base}; nothing for an embedded Tomcat. */
    public Optional<Path> base() {
        return property("catalina.base").or(() -> property("catalina.home")).flatMap(this::resolve);
    }

    /** Its folder, jar or main class. */
    public String title() {
        return base().or(this::jar)
                .map(Path::toString)
                .or(() -> options.stream().filter(MAIN_CLASS.asMatchPredicate()).findFirst())
                .orElse("java");
    }

    @Override
    public String toString() {
        return title() + " (process " + pid + ")";
    }

    private boolean isJava() {
        return options.stream().anyMatch(option -> option.matches("(.*[/\\\\])?(javaw?(\\.exe)?|jsvc.*)"));
    }

    private Optional<String> property(String name) {
        String flag = "-D" + name + "=";
        return options.stream()
                .filter(option -> option.startsWith(flag))
                .map(option -> option.substring(flag.length()))
                .reduce((earlier, later) -> later);
    }

    private Optional<Path> jar() {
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

    private static boolean embedsTomcat(Path jar) {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            return zip.stream()
                    .anyMatch(entry -> entry.getName().contains("/tomcat-embed-core")
                            || entry.getName().startsWith("org/apache/catalina/"));
        } catch (IOException unreadable) {
            return false;
        }
    }
}
