package dev.catbell.client.config;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catbell.client.config.DeclaredConfig.Rules;
import dev.catbell.client.config.internal.CloudManifest;
import dev.catbell.client.config.internal.CloudManifest.Audience;
import dev.catbell.client.config.internal.FileFormat;
import dev.catbell.common.CatbellException;
import dev.catbell.common.files.Folders;
import dev.catbell.common.files.TextFile;
import dev.catbell.common.sap.SapRepository;
import dev.catbell.common.sap.SapTree;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Decides what a path stands for, and by whose rules it is read. */
final class ConfigFiles {
    private static final String LOCAL_PROPERTIES = "local.properties";
    private static final Pattern LOCAL = Pattern.compile("(?i)(\\d\\d-)?local\\.properties");

    private final Map<String, String> variables;
    private final boolean sapNodes;
    private final boolean bootNodes;
    private final PlatformProperties platform;
    private final Consumer<String> warnings;

    /** The flags tell whether any of the compared nodes runs SAP Commerce, or Spring Boot. */
    ConfigFiles(
            Map<String, String> variables,
            boolean sapNodes,
            boolean bootNodes,
            String encoding,
            Consumer<String> warnings) {
        this.variables = variables;
        this.sapNodes = sapNodes;
        this.bootNodes = bootNodes;
        this.platform = PlatformProperties.in(encoding, warnings);
        this.warnings = warnings;
    }

    /** With an aspect or a persona, the path must stand for a manifest. */
    DeclaredConfig read(Path path, Audience typed) {
        boolean needsManifest = !typed.equals(Audience.ANY);
        if (Files.isDirectory(path)) {
            return CloudManifest.at(path, !needsManifest)
                    .map(manifest -> read(manifest, typed))
                    .or(() ->
                            SapTree.around(path).filter(tree -> !needsManifest).map(this::read))
                    .orElseThrow(() -> needsManifest
                            ? noManifest(path)
                            : new CatbellException(path + " is a folder, but not one of SAP Commerce. Name a file."));
        }
        // Read once, because the file may be a pipe.
        byte[] bytes = TextFile.readBytes(path, PropertiesFile.MAX_MEGABYTES);
        TextFile saved = TextFile.decode(bytes);
        if (FileFormat.of(path, saved.text()) == FileFormat.JSON) {
            saved.doubt(path).ifPresent(warnings);
            return read(CloudManifest.parse(path, saved.text()), typed);
        }
        if (bootNodes && !needsManifest && FileFormat.of(path, saved.text()) == FileFormat.YAML) {
            saved.doubt(path).ifPresent(warnings);
            return DeclaredConfig.of(SpringFiles.yaml(path, saved.text()));
        }
        PropertiesFile.requireProperties(path, saved.text());
        if (needsManifest) {
            throw noManifest(path);
        }
        Optional<SapTree> installation = SapTree.around(path)
                .filter(tree -> Folders.real(tree.config(variables).resolve(LOCAL_PROPERTIES))
                        .equals(Folders.real(path.toAbsolutePath())));
        if (installation.isPresent()) {
            return read(installation.get());
        }
        return isForThePlatform(path)
                ? DeclaredConfig.of(Rules.PLATFORM, platform.readUsersFile(path, bytes), Map.of())
                : DeclaredConfig.of(SpringFiles.properties(path, text(path, bytes, saved), bootNodes));
    }

    /** Spring Boot reads a properties file as Latin-1, however it was saved. */
    private String text(Path path, byte[] bytes, TextFile saved) {
        if (!bootNodes) {
            saved.doubt(path).ifPresent(warnings);
            return saved.text();
        }
        String text = saved.charset().equals(UTF_8) ? new String(bytes, ISO_8859_1) : saved.text();
        if (!text.equals(saved.text())) {
            warnings.accept(
                    path
                            + " is UTF-8, and was read as ISO-8859-1, as Spring Boot reads it. Write other letters as escapes, such as \\u00F6.");
        }
        return text;
    }

    private DeclaredConfig read(CloudManifest manifest, Audience typed) {
        Audience chosen = manifest.audience(typed.aspect(), typed.persona());
        return new ManifestConfig(manifest, chosen, warnings).read(platform);
    }

    private DeclaredConfig read(SapTree tree) {
        return DeclaredConfig.of(
                Rules.PLATFORM, new InstallationConfig(variables, platform).read(tree), tree.placeholders(variables));
    }

    private boolean isForThePlatform(Path file) {
        if (sapNodes
                || LOCAL.matcher(Folders.name(file)).matches()
                || Stream.of(file, Folders.real(file.toAbsolutePath()))
                        .anyMatch(place -> SapTree.around(place).isPresent()
                                || SapRepository.around(place).isPresent())) {
            return true;
        }
        boolean inConfigFolder = Files.isRegularFile(file.resolveSibling(LOCAL_PROPERTIES));
        if (inConfigFolder) {
            warnings.accept(
                    file + " was read by the rules of SAP Commerce, because a local.properties lies beside it.");
        }
        return inConfigFolder;
    }

    private static CatbellException noManifest(Path path) {
        return new CatbellException("Only a manifest.json has aspects and personas, and " + path
                + " is none. Name core-customize/manifest.json, or choose no aspect and no persona.");
    }
}
