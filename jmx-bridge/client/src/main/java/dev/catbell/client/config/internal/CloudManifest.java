package dev.catbell.client.config.internal;

import dev.catbell.common.CatbellException;
import dev.catbell.common.files.TextFile;
import dev.catbell.common.sap.SapRepository;
import dev.catbell.common.sap.SapTree;
import dev.catbell.common.text.Spelling;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What the {@code manifest.json} of an SAP Commerce Cloud repository says about properties.
 *
 * @param aspects the aspects that it names
 * @param personas the three standard personas, and any other that it names
 */
public record CloudManifest(
        Path file, List<Property> properties, List<PropertyFile> files, List<String> aspects, List<String> personas) {
    /** The personas that SAP has. */
    public static final List<String> STANDARD_PERSONAS = List.of("development", "staging", "production");

    private static final int MAX_MEGABYTES = 32;
    private static final List<String> STANDARD_ASPECTS =
            List.of("accstorefront", "backoffice", "backgroundProcessing", "api", "admin");

    /** An aspect and a persona. Where one is empty, a source applies to all, and a comparison has chosen none. */
    public record Audience(String aspect, String persona) {
        /** Neither an aspect nor a persona. */
        public static final Audience ANY = new Audience("", "");

        /** Whether a source for this audience certainly applies to the chosen one. */
        public boolean appliesTo(Audience chosen) {
            return (aspect.isEmpty() || aspect.equalsIgnoreCase(chosen.aspect))
                    && (persona.isEmpty() || persona.equalsIgnoreCase(chosen.persona));
        }

        /** Whether it applies, or would for some choice of what has not been chosen. */
        public boolean mayApplyTo(Audience chosen) {
            return appliesTo(new Audience(
                    chosen.aspect.isEmpty() ? aspect : chosen.aspect,
                    chosen.persona.isEmpty() ? persona : chosen.persona));
        }

        /** A source's name, with the aspect and persona in brackets. */
        public String label(String source) {
            List<String> parts = Stream.of(
                            aspect.isEmpty() ? "" : "aspect " + aspect, persona.isEmpty() ? "" : "persona " + persona)
                    .filter(part -> !part.isEmpty())
                    .toList();
            return parts.isEmpty() ? source : source + " (" + String.join(", ", parts) + ")";
        }
    }

    /** A value in the manifest itself. */
    public record Property(String key, String value, boolean secret, Audience audience) {
        @Override
        public String toString() {
            return audience.label(key);
        }
    }

    /** An entry of {@code useConfig.properties}, with its location resolved. */
    public record PropertyFile(Path path, Audience audience) {}

    /**
     * The manifest that a path means: the file itself if it is JSON, or the manifest of a repository's folder.
     *
     * @param preferInstallation whether a folder with an unpacked platform means that installation's files instead
     * @throws CatbellException if a JSON file is broken, or is no such manifest
     */
    public static Optional<CloudManifest> at(Path path, boolean preferInstallation) {
        Optional<Path> file = Optional.of(path).filter(Files::isRegularFile);
        if (Files.isDirectory(path)
                && !(preferInstallation && SapTree.around(path).isPresent())) {
            file = SapRepository.around(path).flatMap(SapRepository::coreManifest);
        }
        return file.flatMap(found -> {
            String text = TextFile.read(found, MAX_MEGABYTES).text();
            return FileFormat.of(found, text) == FileFormat.JSON ? Optional.of(parse(found, text)) : Optional.empty();
        });
    }

    /**
     * Reads a manifest's text.
     *
     * @throws CatbellException if it is broken, or is no such manifest; the message repeats no value
     */
    public static CloudManifest parse(Path file, String text) {
        return new ManifestReader(file).read(text);
    }

    /**
     * The audience with these names, in any letter case. An empty name chooses none.
     *
     * @throws CatbellException for a name that neither the manifest nor SAP has
     */
    public Audience audience(String aspect, String persona) {
        List<String> known = Stream.concat(aspects.stream(), STANDARD_ASPECTS.stream())
                .distinct()
                .toList();
        return new Audience(named("aspect", aspect, known), named("persona", persona, personas));
    }

    private static String named(String what, String typed, List<String> known) {
        return typed.isBlank()
                ? ""
                : known.stream()
                        .filter(typed.strip()::equalsIgnoreCase)
                        .findFirst()
                        .orElseThrow(() -> new CatbellException("There is no " + what + " '" + typed
                                + "'. Choose one of " + String.join(", ", known) + "."
                                + Spelling.didYouMean(typed, known)));
    }
}
