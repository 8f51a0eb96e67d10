package dev.catbell.client.config;

import dev.catbell.client.config.internal.CloudManifest;
import dev.catbell.client.config.internal.CloudManifest.Audience;
import dev.catbell.common.files.TextFile;
import dev.catbell.common.text.Spelling;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/** Gathers what a manifest and its property files say for one aspect and persona. No source overrides another. */
final class ManifestConfig {
    private final CloudManifest manifest;
    private final Audience chosen;
    private final Consumer<String> warnings;
    private final Map<String, List<FileValue>> values = new HashMap<>();
    private final Map<String, List<FileValue>> conditional = new HashMap<>();
    private final Set<String> openAspects = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    private final Set<String> openPersonas = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

    ManifestConfig(CloudManifest manifest, Audience chosen, Consumer<String> warnings) {
        this.manifest = manifest;
        this.chosen = chosen;
        this.warnings = warnings;
    }

    DeclaredConfig read(PlatformProperties platform) {
        for (CloudManifest.Property property : manifest.properties()) {
            add(property.key(), property.value(), property.secret(), manifest.file(), property.audience());
        }
        for (CloudManifest.PropertyFile file : manifest.files()) {
            if (!file.audience().mayApplyTo(chosen)) {
                continue;
            }
            if (Files.isRegularFile(file.path())) {
                platform.readUsersFile(file.path(), TextFile.readBytes(file.path(), PropertiesFile.MAX_MEGABYTES))
                        .forEach((key, value) -> add(key, value.text(), false, file.path(), file.audience()));
            } else {
                warnings.accept("The manifest names " + file.path()
                        + ", but there is no such file, so its values were not compared.");
            }
        }
        warnOfNamesThatMatchNothing();
        warnOfOpenChoice("an aspect", openAspects);
        warnOfOpenChoice("a persona", openPersonas);
        return new DeclaredConfig(DeclaredConfig.Rules.PLATFORM, values, conditional, Map.of());
    }

    private void add(String key, String text, boolean secret, Path file, Audience audience) {
        if (!audience.mayApplyTo(chosen)) {
            return;
        }
        Path folder = manifest.file().toAbsolutePath().normalize().resolveSibling("");
        String name = folder.relativize(file.toAbsolutePath().normalize()).toString();
        (audience.appliesTo(chosen) ? values : conditional)
                .computeIfAbsent(key, unused -> new ArrayList<>())
                .add(new FileValue(text, audience.label(name), secret));
        if (chosen.aspect().isEmpty() && !audience.aspect().isEmpty()) {
            openAspects.add(audience.aspect());
        }
        if (chosen.persona().isEmpty() && !audience.persona().isEmpty()) {
            openPersonas.add(audience.persona());
        }
    }

    /** A name that is misspelt in the manifest would otherwise drop its values in silence. */
    private void warnOfNamesThatMatchNothing() {
        if (!chosen.aspect().isEmpty() && manifest.aspects().stream().noneMatch(chosen.aspect()::equalsIgnoreCase)) {
            warnings.accept("The manifest has no aspect " + chosen.aspect()
                    + ", so only the values for all aspects were compared."
                    + Spelling.didYouMean(chosen.aspect(), manifest.aspects()));
        }
        manifest.personas().stream()
                .filter(persona -> !CloudManifest.STANDARD_PERSONAS.contains(persona))
                .forEach(persona -> warnings.accept("The manifest names the persona '" + persona
                        + "', which is not one of " + String.join(", ", CloudManifest.STANDARD_PERSONAS) + "."));
    }

    private void warnOfOpenChoice(String what, Set<String> names) {
        if (!names.isEmpty()) {
            warnings.accept("The values that are only for " + String.join(" or ", names) + " were not compared. Choose "
                    + what + " to include them.");
        }
    }
}
