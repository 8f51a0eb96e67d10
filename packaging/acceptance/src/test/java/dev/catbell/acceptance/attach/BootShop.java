package dev.catbell.acceptance.attach;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.catbell.acceptance.Shell;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.Folders;
import dev.catbell.testkit.MavenLibraries;
import dev.catbell.testkit.Ports;
import dev.catbell.testkit.SourceWebapp;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/** The sample Spring Boot application on its embedded Tomcat, as an executable jar or on a plain class path. */
public final class BootShop {
    private static final String EMBEDDING = """
            package shop;
            import org.springframework.context.annotation.*;
            @Configuration class Embedding {
                @Bean(initMethod = "start", destroyMethod = "stop") dev.catbell.listener.EmbeddedCatbell catbell() {
                    return new dev.catbell.listener.EmbeddedCatbell();
                }
            }
            """;

    private final Path folder;
    private final String version;
    private final List<Path> libraries = new ArrayList<>();

    /** One run of it. */
    public record Run(Process process, int port, Path output) implements AutoCloseable {
        public long pid() {
            return process.pid();
        }

        public String console() {
            return Folders.read(output);
        }

        public Run awaitConsole(String text) {
            await().atMost(Shell.PATIENCE)
                    .until(() -> !process.isAlive() || console().contains(text));
            assertThat(console()).contains(text);
            return this;
        }

        public URI uri(String path) {
            return URI.create("http://127.0.0.1:" + port + path);
        }

        public String body(String path) {
            try (InputStream in = uri(path).toURL().openStream()) {
                return new String(in.readAllBytes(), UTF_8);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        boolean logsDebug(String logger) {
            String message = UUID.randomUUID().toString();
            body("/log?logger=" + logger + "&m=" + message);
            return console().lines().anyMatch(line -> line.endsWith(" " + message));
        }

        @Override
        public void close() {
            process.destroy();
            try {
                await().atMost(Shell.PATIENCE).until(() -> !process.isAlive());
            } finally {
                process.destroyForcibly();
            }
        }
    }

    /** Compiles it, with or without an {@code EmbeddedCatbell} bean, and with further modules of Spring Boot. */
    public BootShop(Path folder, String version, boolean embedding, String... modules) {
        this(folder, version, embedding, new SourceWebapp(), List.of(), modules);
    }

    /** The same with further sources, and with libraries that are not Spring Boot's. */
    public BootShop(
            Path folder, String version, boolean embedding, SourceWebapp sources, List<Path> jars, String... modules) {
        libraries.addAll(jars);
        this.folder = folder;
        this.version = version;
        libraries.addAll(
                MavenLibraries.resolve(Stream.concat(Stream.of("starter-web", "starter-cache"), Stream.of(modules))
                        .map(module -> "org.springframework.boot:spring-boot-" + module + ":" + version)
                        .toArray(String[]::new)));
        sources.folder(Path.of("src/test/resources/apps/boot")).folder(Path.of("src/test/resources/apps/boot-main"));
        if (embedding) {
            libraries.add(JvmProbe.LISTENER);
            sources.file("Embedding.java", EMBEDDING);
        }
        sources.jars(libraries)
                .writeTo(folder, version.startsWith("2.") ? Distribution.TOMCAT_9 : Distribution.TOMCAT_10_1);
    }

    Path classes() {
        return folder.resolve("WEB-INF/classes");
    }

    /** Starts it as {@code java -jar} does. Options that begin with two dashes go to the application. */
    public Run startJar(Shell user, String... options) throws IOException {
        return start(user, List.of("-jar", jar().toString()), options);
    }

    /** The executable jar. */
    public Path jar() throws IOException {
        Path jar = folder.resolve("shop.jar");
        if (!Files.exists(jar)) {
            writeJar(jar);
        }
        return jar;
    }

    /** Starts it as an IDE does. */
    Run startOnClassPath(Shell user, String... options) throws IOException {
        String classPath = Stream.concat(Stream.of(classes()), libraries.stream())
                .map(Path::toString)
                .collect(Collectors.joining(File.pathSeparator));
        return start(user, List.of("-cp", classPath, "shop.Main"), options);
    }

    private Run start(Shell user, List<String> main, String... options) throws IOException {
        int port = Ports.free();
        List<String> command = new ArrayList<>(List.of(
                JvmProbe.tool("java"),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Xmx256m",
                "-Djava.io.tmpdir=" + folder,
                "-Dserver.address=127.0.0.1",
                "-Dserver.port=" + port,
                "-Dspring.application.name=shop",
                "-Dspring.devtools.livereload.enabled=false"));
        Stream.of(options).filter(option -> !option.startsWith("--")).forEach(command::add);
        command.addAll(main);
        Stream.of(options).filter(option -> option.startsWith("--")).forEach(command::add);
        Path output = folder.resolve(port + ".out");
        ProcessBuilder process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        process.environment().putAll(Map.of("CATBELL_HOME", user.home().toString(), "CATBELL_NOTIFIER", "log"));
        return new Run(process.start(), port, output);
    }

    /** The layout that Spring Boot's build plugins give, with its own launcher. */
    private void writeJar(Path jar) throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().putValue("Start-Class", "shop.Main");
        manifest.getMainAttributes()
                .putValue(
                        "Main-Class",
                        "org.springframework.boot.loader." + (version.startsWith("2.") ? "" : "launch.")
                                + "JarLauncher");
        try (JarOutputStream out = new JarOutputStream(new BufferedOutputStream(Files.newOutputStream(jar)), manifest);
                JarFile loader =
                        new JarFile(MavenLibraries.file("org.springframework.boot:spring-boot-loader:" + version)
                                .toFile());
                Stream<Path> files = Files.walk(classes())) {
            for (JarEntry entry : loader.stream()
                    .filter(any -> !any.getName().equals(JarFile.MANIFEST_NAME))
                    .toList()) {
                store(out, entry.getName(), loader.getInputStream(entry).readAllBytes());
            }
            for (Path file : files.toList()) {
                String name = Path.of("BOOT-INF/classes")
                        .resolve(classes().relativize(file))
                        .toString()
                        .replace('\\', '/');
                store(
                        out,
                        Files.isDirectory(file) ? name + "/" : name,
                        Files.isDirectory(file) ? new byte[0] : Files.readAllBytes(file));
            }
            for (Path library : libraries) {
                store(out, "BOOT-INF/lib/" + library.getFileName(), Files.readAllBytes(library));
            }
        }
    }

    private static void store(JarOutputStream out, String name, byte[] content) throws IOException {
        CRC32 checksum = new CRC32();
        checksum.update(content);
        JarEntry entry = new JarEntry(name);
        entry.setMethod(JarEntry.STORED);
        entry.setSize(content.length);
        entry.setCrc(checksum.getValue());
        out.putNextEntry(entry);
        out.write(content);
    }
}
