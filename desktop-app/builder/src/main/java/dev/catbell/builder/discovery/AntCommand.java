package dev.catbell.builder.discovery;

import dev.catbell.builder.process.BuildHost;
import dev.catbell.builder.recipe.ProcessCommand;
import dev.catbell.builder.sap.SapLayout;
import dev.catbell.common.CatbellException;
import dev.catbell.common.files.Folders;
import dev.catbell.common.sap.SapTree;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.tools.ant.Main;
import org.apache.tools.ant.launch.Launcher;

/** Finds an Ant: the platform's, the project's, the one in {@code ANT_HOME} or on the PATH, or else Catbell's own. */
record AntCommand(BuildHost host, Path folder, Optional<SapTree> sap, Consumer<String> notes) {
    ProcessCommand plain() {
        return installed().orElseGet(() -> bundled(List.of()));
    }

    /** An Ant that loads a build listener from a class path entry. */
    ProcessCommand withListener(Path library, String listener) {
        List<String> words = new ArrayList<>(installed()
                .map(ant -> ant.with(List.of("-lib", library.toString())))
                .orElseGet(() -> bundled(List.of(library)))
                .words());
        words.addAll(List.of("-listener", listener));
        return new ProcessCommand(words, "ant");
    }

    private Optional<ProcessCommand> installed() {
        Stream<String> own = Folders.below(folder).stream()
                .filter(child -> Folders.name(child).startsWith("apache-ant"))
                .map(Path::toString);
        Stream<String> scripts = Stream.concat(
                Stream.of(folder.resolve("antw").toString()),
                Stream.concat(own, host.variable("ANT_HOME").stream()).map(home -> home + "/bin/ant"));
        return sap.flatMap(tree -> SapLayout.ant(tree, host))
                .or(() -> scripts.flatMap(script -> host.program(script).stream())
                        .findFirst()
                        .or(() -> host.find("ant"))
                        .map(script -> new ProcessCommand(List.of(script.toString()), "ant")));
    }

    // Ant's launcher is passed by, because it would load every jar of the application beside it.
    private ProcessCommand bundled(List<Path> libraries) {
        Path java = java();
        notes.accept("No Ant is installed, so Catbell's own runs on " + java + ".");
        if (!hasCompiler(java)) {
            notes.accept("That Java has no compiler. To compile, install a JDK and set JAVA_HOME.");
        }
        String classPath = Stream.concat(
                        Stream.concat(Stream.of(jarOf(Main.class), jarOf(Launcher.class)), libraries.stream())
                                .map(Path::toString),
                        host.variable("CLASSPATH").stream())
                .collect(Collectors.joining(host.pathSeparator()));
        List<String> words = new ArrayList<>(List.of(java.toString()));
        host.variable("ANT_OPTS")
                .ifPresent(options ->
                        words.addAll(List.of(org.apache.tools.ant.types.Commandline.translateCommandline(options))));
        words.addAll(List.of("-cp", classPath, Main.class.getName()));
        return new ProcessCommand(words, "ant");
    }

    // The installed application's own runtime comes last: it has no compiler, and may have no launcher.
    private Path java() {
        List<Path> found = Stream.of(
                        host.variable("JAVA_HOME").flatMap(home -> host.program(home + "/bin/java")),
                        host.find("java"),
                        host.program(System.getProperty("java.home") + "/bin/java"))
                .flatMap(Optional::stream)
                .toList();
        return Stream.concat(found.stream().filter(this::hasCompiler), found.stream())
                .findFirst()
                .orElseThrow(() -> new CatbellException("Building " + folder.resolve("build.xml")
                        + " needs Java, and none was found. Install a JDK and set JAVA_HOME."));
    }

    private boolean hasCompiler(Path java) {
        return host.program(Folders.real(java).resolveSibling("javac").toString())
                .isPresent();
    }

    private static Path jarOf(Class<?> type) {
        try {
            return Path.of(
                    type.getProtectionDomain().getCodeSource().getLocation().toURI());
        } catch (URISyntaxException e) {
            throw new CatbellException("Catbell's own Ant cannot be located. Install Ant, and put it on the PATH.", e);
        }
    }
}
