package dev.catbell.common.sap;

import dev.catbell.common.CatbellException;
import dev.catbell.common.files.Folders;
import dev.catbell.common.files.TextFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A repository for SAP Commerce Cloud. It either has the folders {@code core-customize} and {@code js-storefront}, each
 * with a manifest, or keeps one manifest at its root. The platform need not be unpacked in it.
 *
 * @param root the repository's top folder
 * @param coreCustomize the folder of the back end's manifest and of {@code hybris}; the root in the one-folder layout
 */
public record SapRepository(Path root, Path coreCustomize) {
    /** The name of both manifests. */
    public static final String MANIFEST = "manifest.json";

    private static final String CORE_CUSTOMIZE = "core-customize";
    private static final String JS_STOREFRONT = "js-storefront";

    // Web apps and browser extensions have a manifest.json too.
    private static final Pattern COMMERCE_KEY =
            Pattern.compile("(?i)\"(?:commerceSuiteVersion|useConfig)\"\\s*:|\"(?:aspects|properties)\"\\s*:\\s*\\[");

    /** The nearest repository that a file or folder lies in, or whose root it is. */
    public static Optional<SapRepository> around(Path path) {
        return Stream.iterate(path.toAbsolutePath().normalize(), Objects::nonNull, Path::getParent)
                .flatMap(folder -> at(folder).stream())
                .findFirst();
    }

    /** The back end's manifest, which holds its properties and aspects. */
    public Optional<Path> coreManifest() {
        return Optional.of(coreCustomize.resolve(MANIFEST)).filter(Files::isRegularFile);
    }

    /** The folder of the JavaScript storefronts. It need not exist. */
    public Path jsStorefront() {
        return root.resolve(JS_STOREFRONT);
    }

    /** The manifest that lists the JavaScript storefronts. */
    public Optional<Path> storefrontManifest() {
        return Optional.of(jsStorefront().resolve(MANIFEST)).filter(Files::isRegularFile);
    }

    /** The installation, if the platform has been unpacked into the repository. */
    public Optional<SapTree> tree() {
        return SapTree.inside(coreCustomize);
    }

    private static Optional<SapRepository> at(Path folder) {
        Path core = folder.resolve(CORE_CUSTOMIZE);
        if (Folders.holdsAny(core, MANIFEST, "hybris")) {
            return Optional.of(new SapRepository(folder, core));
        }
        boolean oneFolder = !folder.endsWith(CORE_CUSTOMIZE) && isCoreManifest(folder.resolve(MANIFEST));
        return oneFolder || Folders.holdsAny(folder.resolve(JS_STOREFRONT), MANIFEST)
                ? Optional.of(new SapRepository(folder, folder))
                : Optional.empty();
    }

    private static boolean isCoreManifest(Path file) {
        try {
            return Files.isRegularFile(file)
                    && (Files.isDirectory(file.resolveSibling("hybris"))
                            || COMMERCE_KEY
                                    .matcher(TextFile.read(file, 4).text())
                                    .find());
        } catch (CatbellException unreadableOrTooLarge) {
            return false;
        }
    }
}
