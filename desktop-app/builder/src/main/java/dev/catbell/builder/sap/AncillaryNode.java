package dev.catbell.builder.sap;

import dev.catbell.builder.process.BuildHost;
import dev.catbell.builder.recipe.BuiltInStep;
import dev.catbell.common.CatbellException;
import dev.catbell.common.files.Folders;
import dev.catbell.common.files.TextFile;
import dev.catbell.common.sap.Placeholders;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;

/**
 * The Node that the npmancillary extension brings. Unzipping the platform loses its run bits and turns its links into
 * text files, which this repairs.
 *
 * @param programs the folder that holds {@code node} and {@code npm}
 */
public record AncillaryNode(Path programs, boolean windows) implements BuiltInStep {
    /** The extension's name. */
    public static final String EXTENSION = "npmancillary";

    /** The Node for this system in the folder of that extension. */
    public static Optional<AncillaryNode> find(Path extension, BuildHost host) {
        String system =
                switch (host.family()) {
                    case LINUX -> "linux";
                    case MAC -> "darwin";
                    case WINDOWS -> "windows";
                };
        Stream<Path> unpacked = Folders.below(extension.resolve("resources/npm/node")).stream()
                .filter(folder -> Folders.name(folder).contains(host.windows() ? "-win" : "-" + system))
                .sorted(Comparator.reverseOrder());
        return Stream.concat(configuredHome(extension, system).stream(), unpacked)
                .flatMap(home -> Stream.of(home.resolve("bin"), home))
                .filter(folder -> Files.isRegularFile(folder.resolve(host.windows() ? "node.exe" : "node")))
                .findFirst()
                .map(programs -> new AncillaryNode(programs, host.windows()));
    }

    private static Optional<Path> configuredHome(Path extension, String system) {
        Path file = extension.resolve("resources/ant/" + system + ".properties");
        Properties properties = new Properties();
        try {
            properties.load(new StringReader(TextFile.read(file, 1).text()));
        } catch (IOException | CatbellException | IllegalArgumentException missingOrDamaged) {
            return Optional.empty();
        }
        Map<String, String> values = new HashMap<>();
        properties.stringPropertyNames().forEach(name -> values.put(name, properties.getProperty(name)));
        values.put("ext.npmancillary.path", extension.toString());
        values.put("file.separator", "/");
        return Optional.ofNullable(values.get("loc.NODE_HOME"))
                .flatMap(home -> Placeholders.resolve(extension, home, values));
    }

    @Override
    public String title() {
        return "prepare npmancillary's Node";
    }

    // Several storefronts share one instance, and start together.
    @Override
    public synchronized String perform() throws IOException {
        if (!windows) {
            makeRunnable(programs.resolve("node"));
            relink("npm");
            relink("npx");
        }
        return "";
    }

    private void relink(String name) throws IOException {
        Path target = Path.of("../lib/node_modules/npm/bin/" + name + "-cli.js");
        Path link = programs.resolve(name);
        Path script = programs.resolve(target);
        if (Files.isRegularFile(script)) {
            makeRunnable(script);
            if (!Files.exists(link) || Files.isRegularFile(link, LinkOption.NOFOLLOW_LINKS)) {
                Files.deleteIfExists(link);
                Files.createSymbolicLink(link, target);
            }
        } else if (Files.exists(link)) {
            makeRunnable(link);
        }
    }

    private static void makeRunnable(Path file) throws IOException {
        if (!Files.isExecutable(file) && !file.toFile().setExecutable(true, false)) {
            throw new AccessDeniedException(file.toString());
        }
    }
}
