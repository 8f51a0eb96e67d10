package dev.catbell.builder.sap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.catbell.builder.recipe.BuiltInStep;
import dev.catbell.builder.recipe.Glob;
import dev.catbell.common.files.AtomicFiles;
import dev.catbell.common.files.Folders;
import dev.catbell.common.files.TextFile;
import dev.catbell.common.sap.Extension;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes a storefront's {@code addons.less}. The imports lead to the addons' own folders, not to the copies that the
 * back end's build makes, so the front end need not wait for it.
 *
 * @param file the import list
 * @param styles the main Less file of each installed addon that has one
 */
public record AddonsLess(Path file, List<Path> styles) implements BuiltInStep {
    private static final String NAME = "addons.less";
    private static final Pattern IMPORT =
            Pattern.compile("(?m)^\\s*+@import\\s*+(?:\\([^)]*\\)\\s*)?[\"']((?:[\\w./ -]*/)?addons)(?:\\.less)?[\"']");

    /**
     * The list of a storefront that has one: the file that is named, else the one that its Less files import, else the
     * one that exists, else the one in the accelerator's {@code ybase} library.
     */
    public static Optional<AddonsLess> of(
            Extension storefront, Path frontEnd, Optional<Path> named, Map<String, Extension> extensions) {
        List<Path> styles = storefront.requires().stream()
                .flatMap(name -> Stream.ofNullable(extensions.get(name)))
                .map(addon -> addon.folder()
                        .resolve("acceleratoraddon/web/webroot/WEB-INF/_ui-src/responsive/less/" + addon.name()
                                + ".less"))
                .filter(Files::isRegularFile)
                .toList();
        return named.or(() -> locate(storefront, frontEnd)).map(file -> new AddonsLess(file, styles));
    }

    private static Optional<Path> locate(Extension storefront, Path frontEnd) {
        List<Path> lessFiles = new ArrayList<>();
        for (Path start : List.of(SapLayout.uiSources(storefront), frontEnd)) {
            Folders.search(start, 10, Set.of("addons", "_ui", "classes", "dist"), folder -> {
                Folders.list(folder).stream()
                        .filter(file -> Folders.name(file).endsWith(".less") && Files.isRegularFile(file))
                        .forEach(lessFiles::add);
                return false;
            });
        }
        Stream<Path> inLibrary = Folders.below(SapLayout.uiSources(storefront).resolve("responsive/lib")).stream()
                .filter(library -> Folders.name(library).startsWith("ybase"))
                .map(library -> library.resolve("less/" + NAME));
        return lessFiles.stream()
                .flatMap(AddonsLess::importedBy)
                .filter(file -> file.startsWith(storefront.folder()))
                .findFirst()
                .or(() -> lessFiles.stream().filter(file -> file.endsWith(NAME)).findFirst())
                .or(inLibrary::findFirst)
                .filter(AddonsLess::importsOnlyAddons);
    }

    private static Stream<Path> importedBy(Path lessFile) {
        return IMPORT.matcher(read(lessFile))
                .results()
                .map(found -> lessFile.resolveSibling(found.group(1) + ".less").normalize());
    }

    // A file of this name that holds anything else was written by hand, and is not ours to replace.
    private static boolean importsOnlyAddons(Path file) {
        return !Files.exists(file)
                || read(file)
                        .replaceAll("(?s)/\\*.*?\\*/", "")
                        .lines()
                        .map(String::strip)
                        .allMatch(line -> line.isEmpty()
                                || line.startsWith("//")
                                || line.matches("@import.*addon.*/responsive/less/.*"));
    }

    private static String read(Path lessFile) {
        return TextFile.read(lessFile, 64).text();
    }

    /** The folders whose Less files the list pulls in. */
    public List<Glob> sources() {
        return styles.stream().map(style -> Glob.of(style.resolve("../../.."))).toList();
    }

    @Override
    public String title() {
        return "write " + NAME + " (" + styles.size() + (styles.size() == 1 ? " addon)" : " addons)");
    }

    @Override
    public String perform() throws IOException {
        Path folder = Folders.real(requireNonNull(file.getParent()));
        String imports = styles.stream()
                .map(style -> folder.relativize(Folders.real(style)).toString().replace('\\', '/'))
                .map(path -> "@import \"" + path + "\";\n")
                .collect(Collectors.joining());
        if (!Files.exists(file) || !read(file).equals(imports)) {
            AtomicFiles.write(file, imports.getBytes(UTF_8));
        }
        return imports;
    }
}
