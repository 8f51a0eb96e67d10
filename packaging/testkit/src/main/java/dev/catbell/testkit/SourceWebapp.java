package dev.catbell.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/**
 * A webapp that is compiled from a test's own files against any libraries. Write its sources for {@code
 * jakarta.servlet}; for an older Tomcat, that and {@code jakarta.ws.rs} become their {@code javax} packages.
 */
public final class SourceWebapp {
    private final List<Path> sources = new ArrayList<>();
    private final List<Path> libraries = new ArrayList<>();
    private final Map<String, String> files = new LinkedHashMap<>();

    /** Adds a folder that is laid out as a webapp, with its Java sources anywhere in it. */
    public SourceWebapp folder(Path folder) {
        sources.add(folder);
        return this;
    }

    /** Adds or replaces one file. */
    public SourceWebapp file(String path, String text) {
        files.put(path, text);
        return this;
    }

    /** Adds libraries, with all that they need; see {@link MavenLibraries#resolve}. */
    public SourceWebapp libraries(String... coordinates) {
        return jars(MavenLibraries.resolve(coordinates));
    }

    /** Adds jars. Those of an embedded Tomcat are left out, as in a WAR for a stock one. */
    public SourceWebapp jars(List<Path> jars) {
        jars.stream().filter(jar -> !jar.toString().contains("tomcat-embed-")).forEach(libraries::add);
        return this;
    }

    /** Compiles the webapp and lays it out, unpacked. */
    public void writeTo(Path folder, Distribution tomcat) {
        Folders.write(folder.resolve("META-INF/context.xml"), Kit.template("context.xml"));
        sources.forEach(source -> Folders.copy(source, folder));
        files.forEach((path, text) -> Folders.write(folder.resolve(path), text));
        libraries.forEach(jar -> Folders.copy(jar, folder.resolve("WEB-INF/lib").resolve(jar.getFileName())));
        List<Path> javaFiles = javaFiles(folder);
        if (!tomcat.jakarta()) {
            javaFiles.forEach(file ->
                    Folders.write(file, Folders.read(file).replaceAll("jakarta\\.(servlet|ws\\.rs)", "javax.$1")));
        }
        if (!javaFiles.isEmpty()) {
            compile(javaFiles, folder.resolve("WEB-INF/classes"), tomcat);
        }
    }

    private void compile(List<Path> javaFiles, Path classes, Distribution tomcat) {
        String classPath = Stream.concat(Stream.of(tomcat.home().resolve("lib/servlet-api.jar")), libraries.stream())
                .map(Path::toString)
                .collect(Collectors.joining(File.pathSeparator));
        List<String> arguments = new ArrayList<>(
                List.of("--release", "17", "-parameters", "-proc:none", "-cp", classPath, "-d", classes.toString()));
        javaFiles.forEach(file -> arguments.add(file.toString()));
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        if (ToolProvider.getSystemJavaCompiler().run(null, output, output, arguments.toArray(String[]::new)) != 0) {
            throw new IllegalStateException("The webapp does not compile:\n" + output.toString(UTF_8));
        }
    }

    private static List<Path> javaFiles(Path folder) {
        try (Stream<Path> tree = Files.walk(folder)) {
            return tree.filter(file -> file.toString().endsWith(".java")).toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
