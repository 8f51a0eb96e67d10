package dev.catbell.builder.sap;

import static java.util.Objects.requireNonNull;

import dev.catbell.common.files.Folders;
import dev.catbell.common.files.GitIndex;
import dev.catbell.common.sap.Extension;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/** Copies an addon's styles into a storefront as the back end's build does, for builds that run without it. */
final class AddonCopies {
    private AddonCopies() {}

    /** Writes the files that are missing or differ, unless the copy is under version control or outside the storefront. */
    static void refresh(Path sources, Path copy, Extension storefront) throws IOException {
        Path home = Folders.real(storefront.folder());
        Map<Path, Path> outdated = new LinkedHashMap<>();
        try (Stream<Path> files = Files.walk(sources)) {
            for (Path source : files.filter(Files::isRegularFile).toList()) {
                Path target = copy.resolve(sources.relativize(source));
                if (Folders.real(target).startsWith(home)
                        && (!Files.exists(target) || Files.mismatch(source, target) >= 0)) {
                    outdated.put(source, target);
                }
            }
        }
        if (outdated.isEmpty() || GitIndex.mayBeVersioned(copy)) {
            return;
        }
        for (Map.Entry<Path, Path> file : outdated.entrySet()) {
            Files.createDirectories(requireNonNull(file.getValue().getParent()));
            Files.copy(file.getKey(), file.getValue(), StandardCopyOption.REPLACE_EXISTING);
        }
    }
}
