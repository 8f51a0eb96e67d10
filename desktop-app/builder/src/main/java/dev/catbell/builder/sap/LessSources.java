package dev.catbell.builder.sap;

import dev.catbell.common.files.Folders;
import dev.catbell.common.files.TextFile;
import dev.catbell.common.sap.Extension;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a storefront's own Less files import from the back end's build. */
public final class LessSources {
    /** The list of the addons' styles. */
    static final String ADDON_LIST = "addons.less";

    private static final String GENERATED_VARIABLES = "generatedVariables.less";
    private static final int SEARCH_DEPTH = 10;
    private static final Pattern IMPORT = Pattern.compile(
            "(?m)^\\s*+@import\\s*+(?:\\([^)]*\\)\\s*)?[\"']((?:[\\w./ -]*/)?(?:addons|generatedVariables))(?:\\.less)?[\"']");

    private final Extension storefront;
    private final List<Path> files = new ArrayList<>();
    private final List<Path> imported;

    /** Reads the Less files in the storefront's {@code _ui-src} and in the folder of one of its front ends. */
    public LessSources(Extension storefront, Path frontEnd) {
        this.storefront = storefront;
        for (Path start : List.of(SapLayout.uiSources(storefront), frontEnd)) {
            Folders.search(start, SEARCH_DEPTH, Set.of("addons", "_ui", "classes", "dist"), folder -> {
                Folders.list(folder).stream()
                        .filter(file -> Folders.name(file).endsWith(".less") && Files.isRegularFile(file))
                        .forEach(files::add);
                return false;
            });
        }
        imported = files.stream()
                .distinct()
                .flatMap(LessSources::importedBy)
                .filter(file -> file.startsWith(storefront.folder()))
                .toList();
    }

    /** The {@code generatedVariables.less} that a theme imports. The storefront's build callback writes it. */
    public Optional<Path> generatedVariables() {
        return imported.stream()
                .filter(file -> file.endsWith(GENERATED_VARIABLES))
                .findFirst();
    }

    /** The list that is imported, else the one that exists, else the one in the accelerator's {@code ybase} library. */
    Optional<Path> addonList() {
        Stream<Path> inLibrary = Folders.below(SapLayout.uiSources(storefront).resolve("responsive/lib")).stream()
                .filter(library -> Folders.name(library).startsWith("ybase"))
                .map(library -> library.resolve("less/" + ADDON_LIST));
        return Stream.concat(imported.stream(), files.stream())
                .filter(file -> file.endsWith(ADDON_LIST))
                .findFirst()
                .or(inLibrary::findFirst);
    }

    static TextFile read(Path lessFile) {
        return TextFile.read(lessFile, 64);
    }

    private static Stream<Path> importedBy(Path lessFile) {
        return IMPORT.matcher(read(lessFile).text())
                .results()
                .map(found -> lessFile.resolveSibling(found.group(1) + ".less").normalize());
    }
}
