package dev.catbell.acceptance.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A part of the released surface, as a file with one fact on each line. New facts are allowed, so whatever an addition
 * would break, such as the components of a record, is stated on a single line.
 */
public final class Snapshot {
    /** With this system property, additions are written to the files. Nothing is ever removed from them. */
    private static final String RECORD = "released.record";

    private final Path file;

    public Snapshot(String name) {
        file = Path.of("src/test/resources/released", name);
    }

    /** Fails unless every released fact is among these. */
    public void assertKeptBy(Set<String> facts) throws IOException {
        boolean recording = Boolean.getBoolean(RECORD);
        List<String> released = recording && Files.notExists(file) ? List.of() : Files.readAllLines(file);
        List<String> broken =
                released.stream().filter(fact -> !facts.contains(fact)).toList();
        assertThat(broken)
                .withFailMessage(
                        "These were released, and have gone or changed. See \"The two promises\" in CONTRIBUTING.md."
                                + "%n%s:%n  %s",
                        file, String.join("\n  ", broken))
                .isEmpty();
        if (recording) {
            Files.createDirectories(file.getParent());
            Stream<String> sorted = facts.stream().sorted();
            Files.writeString(file, String.join("\n", sorted.toList()) + "\n");
        } else {
            assertThat(released).as("the facts in %s", file).isNotEmpty();
        }
    }
}
