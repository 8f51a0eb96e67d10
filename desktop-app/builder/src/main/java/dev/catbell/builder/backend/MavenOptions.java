package dev.catbell.builder.backend;

import dev.catbell.common.files.TextFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What Maven is told from outside its POM.
 *
 * @param profiles those after {@code -P}, as they are written
 * @param properties those after {@code -D}
 */
public record MavenOptions(Set<String> profiles, Map<String, String> properties, Map<String, String> environment) {

    /** Reads {@code .mvn/maven.config}, {@code MAVEN_ARGS} and the targets. */
    public static MavenOptions of(Path project, List<String> targets, Map<String, String> environment) {
        Path config = project.resolve(".mvn/maven.config");
        String stored = (Files.isRegularFile(config) ? TextFile.read(config, 1).text() : "") + " "
                + environment.getOrDefault("MAVEN_ARGS", "") + " " + environment.getOrDefault("MAVEN_OPTS", "");
        List<String> words = Stream.concat(Arrays.stream(stored.split("\\s+", -1)), targets.stream())
                .toList();
        Set<String> profiles = new HashSet<>();
        Map<String, String> properties = new HashMap<>(Map.of("maven.multiModuleProjectDirectory", project.toString()));
        String option = "";
        for (String word : words) {
            String whole =
                    option + word.replaceFirst("^--activate-profiles=?", "-P").replaceFirst("^--define=?", "-D");
            option = whole.equals("-P") || whole.equals("-D") ? whole : "";
            if (option.isEmpty() && whole.startsWith("-P")) {
                profiles.addAll(Arrays.asList(whole.substring(2).strip().split("\\s*,\\s*", -1)));
            } else if (option.isEmpty() && whole.startsWith("-D")) {
                String[] parts = whole.substring(2).split("=", 2);
                properties.put(parts[0], parts.length == 2 ? parts[1] : "true");
            }
        }
        return new MavenOptions(profiles, properties, environment);
    }

    boolean switchesOff(String profile) {
        return profiles.contains("!" + profile) || profiles.contains("-" + profile);
    }
}
