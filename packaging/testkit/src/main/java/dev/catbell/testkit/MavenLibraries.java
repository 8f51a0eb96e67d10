package dev.catbell.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/** Fetches libraries and published applications through Maven when a test needs them, so that no other tier waits. */
public final class MavenLibraries {
    private static final String PLUGIN = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1";

    private MavenLibraries() {}

    /**
     * The files of some artifacts and of all that they need at run time.
     *
     * @param coordinates each {@code group:artifact:version}, or {@code group:artifact:version:type}
     */
    public static synchronized List<Path> resolve(String... coordinates) {
        String pom = pom(coordinates);
        Path folder = Kit.scratch("libraries")
                .resolve(UUID.nameUUIDFromBytes(pom.getBytes(UTF_8)).toString());
        Path list = folder.resolve("files.txt");
        if (!Files.exists(list)) {
            fetch(pom, list);
        }
        return Stream.of(Folders.read(list).strip().split(File.pathSeparator, -1))
                .map(Path::of)
                .toList();
    }

    /** The file of one artifact. */
    public static Path file(String coordinates) {
        return resolve(coordinates).get(0);
    }

    /** One at a time, also across test JVMs, because Maven does not guard its local repository. */
    private static void fetch(String pom, Path list) {
        Path libraries = Kit.scratch("libraries");
        Path draft = list.resolveSibling("draft.txt");
        try (FileChannel turn = FileChannel.open(
                Files.createDirectories(libraries).resolve("lock"),
                StandardOpenOption.CREATE,
                StandardOpenOption.WRITE)) {
            FileLock lock = turn.lock();
            if (!Files.exists(list)) {
                Path project = list.resolveSibling("pom.xml");
                Folders.write(project, pom);
                runMaven(
                        requireNonNull(project.getParent()),
                        PLUGIN + ":build-classpath",
                        "-DincludeScope=runtime",
                        "-Dmdep.outputFile=" + draft);
                Folders.move(draft, list);
            }
            lock.release();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String pom(String... coordinates) {
        StringBuilder dependencies = new StringBuilder();
        for (String artifact : coordinates) {
            String[] parts = (artifact + ":jar").split(":", -1);
            dependencies.append(
                    "<dependency><groupId>%s</groupId><artifactId>%s</artifactId><version>%s</version><type>%s</type></dependency>"
                            .formatted(parts[0], parts[1], parts[2], parts[3]));
        }
        return "<project><modelVersion>4.0.0</modelVersion><groupId>test</groupId><artifactId>libraries</artifactId>"
                + "<version>1</version><dependencies>" + dependencies + "</dependencies></project>";
    }

    private static void runMaven(Path folder, String... arguments) {
        List<String> command =
                new ArrayList<>(List.of(File.separatorChar == '\\' ? "mvn.cmd" : "mvn", "--batch-mode", "--quiet"));
        command.addAll(List.of(arguments));
        Path log = folder.resolve("maven.log");
        try {
            if (new ProcessBuilder(command)
                            .directory(folder.toFile())
                            .redirectErrorStream(true)
                            .redirectOutput(log.toFile())
                            .start()
                            .waitFor()
                    != 0) {
                throw new IllegalStateException("Maven could not fetch the libraries:\n" + Folders.read(log));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }
}
