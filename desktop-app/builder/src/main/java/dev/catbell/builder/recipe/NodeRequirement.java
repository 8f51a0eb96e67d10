package dev.catbell.builder.recipe;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The Node version that a project asks for.
 *
 * @param version as written there, such as "22" or "20.11"
 * @param source the file that asks
 */
public record NodeRequirement(String version, String source) {
    private static final Pattern PLAIN_VERSION = Pattern.compile("(?i)v?(\\d+(?:\\.\\d+){0,2})(?:\\.[x*])*");

    /** A warning unless the output of {@code node --version} shows that version. */
    public Optional<String> warningFor(String running) {
        Matcher wanted = PLAIN_VERSION.matcher(version);
        String asked = source + " asks for Node " + version;
        if (!wanted.matches()) {
            return Optional.of(asked + ". Catbell cannot tell whether " + running + " meets that.");
        }
        // Node may print warnings around its version.
        return Pattern.compile("\\bv" + Pattern.quote(wanted.group(1)) + "\\b")
                        .matcher(running)
                        .find()
                ? Optional.empty()
                : Optional.of("Warning: " + asked + ", but the Node on the PATH is " + running + ". Put Node " + version
                        + " first on the PATH to build with it.");
    }
}
