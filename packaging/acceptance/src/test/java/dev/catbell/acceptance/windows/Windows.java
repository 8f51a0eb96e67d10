package dev.catbell.acceptance.windows;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.awaitility.core.ConditionFactory;

/** The machine that the tests run on. Their tools and the packages lie in the working folder. */
final class Windows {
    static final Duration PATIENCE = Duration.ofMinutes(2);
    static final Path STAGE = Path.of("").toAbsolutePath();
    static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java.exe");

    private Windows() {}

    static ConditionFactory patiently() {
        return org.awaitility.Awaitility.await().atMost(PATIENCE).ignoreExceptions();
    }

    /** A new folder, with a space in its path. It stays, so that a failure can be looked into. */
    static Path folder(String name) throws IOException {
        return Files.createTempDirectory(Files.createDirectories(STAGE.resolve("my work")), name);
    }

    static Path write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.writeString(file, file.toString().endsWith(".cmd") ? text.replace("\n", "\r\n") : text);
    }

    /** A file that another process may still write. */
    static String read(Path file) throws IOException {
        return new String(Files.readAllBytes(file), UTF_8);
    }

    /** Unpacks an archive's one folder, without what a pattern matches. */
    static Path unzip(String archive, Path target, String leftOut) throws IOException {
        try (ZipFile zip = new ZipFile(STAGE.resolve(archive).toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                String name = entry.getName().replaceFirst("^[^/]*/", "");
                if (!entry.isDirectory() && !name.matches(leftOut)) {
                    Files.createDirectories(target.resolve(name).getParent());
                    Files.copy(zip.getInputStream(entry), target.resolve(name));
                }
            }
        }
        return target;
    }

    static Path installation() {
        return Path.of(System.getenv("LOCALAPPDATA"), "Programs", "Catbell");
    }

    /** The console program, from the MSI, which is installed unless it is. */
    static Path catbell() throws Exception {
        Path program = installation().resolve("bin/catbell.exe");
        if (!Files.exists(program)) {
            msiexec("/i", STAGE.resolve("catbell.msi"));
        }
        return program;
    }

    static void msiexec(String action, Path msi) throws Exception {
        ProgramRun.of(new ProcessBuilder("msiexec", action, msi.toString(), "/qn"))
                .succeeded();
    }

    static void end(Process process) {
        List<ProcessHandle> all = Stream.concat(process.descendants(), Stream.of(process.toHandle()))
                .toList();
        all.forEach(ProcessHandle::destroyForcibly);
        patiently().until(() -> all.stream().noneMatch(ProcessHandle::isAlive));
    }
}
