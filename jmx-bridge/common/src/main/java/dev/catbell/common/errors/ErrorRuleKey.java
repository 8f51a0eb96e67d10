package dev.catbell.common.errors;

import dev.catbell.common.text.Spelling;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The name of an error property, in its parts.
 *
 * @param extension empty for a rule that holds in every extension
 * @param exception the simple name of the exception's class, or {@code DEFAULT}
 * @param attribute as written, so perhaps not an {@link ErrorAttribute}
 */
public record ErrorRuleKey(String extension, String exception, String attribute) {
    /** What every error property starts with. */
    public static final String PREFIX = "webservicescommons.resthandlerexceptionresolver.";

    /** Stands for every exception that has no rule of its own. */
    public static final String DEFAULT = "DEFAULT";

    /** Splits a property's name from the right; empty if it is not an error property. Missing parts are empty. */
    public static Optional<ErrorRuleKey> parse(String property) {
        if (!property.startsWith(PREFIX)) {
            return Optional.empty();
        }
        String rest = property.substring(PREFIX.length());
        int last = rest.lastIndexOf('.');
        int previous = rest.lastIndexOf('.', last - 1);
        return Optional.of(new ErrorRuleKey(
                rest.substring(0, Math.max(previous, 0)),
                last < 0 ? "" : rest.substring(previous + 1, last),
                rest.substring(last + 1)));
    }

    /** The property's full name. */
    public String property() {
        return PREFIX
                + Stream.of(extension, exception, attribute)
                        .filter(part -> !part.isEmpty())
                        .collect(Collectors.joining("."));
    }

    /**
     * Why no lookup will ever read this property, with the remedy; empty if one may.
     *
     * @param extensions the extension names of the node's resolvers; empty if they are not known
     */
    public Optional<String> whyNeverRead(Collection<String> extensions) {
        if (ErrorAttribute.ofKey(attribute).isEmpty()) {
            List<String> keys = Arrays.stream(ErrorAttribute.values())
                    .map(ErrorAttribute::key)
                    .toList();
            return Optional.of("The name must end in one of " + String.join(", ", keys) + "."
                    + Spelling.didYouMean(attribute, keys));
        }
        if (exception.isEmpty() || !Character.isUpperCase(exception.charAt(0))) {
            return Optional.of("An exception's simple name, or DEFAULT, must come before ." + attribute + ".");
        }
        if (extension.contains(".")) {
            return Optional.of("Rules match the simple name of the class. Leave out the package.");
        }
        if (exception.equals(DEFAULT) && !extension.isEmpty()) {
            return Optional.of("DEFAULT is not looked up per extension. Leave out " + extension + ".");
        }
        if (!extension.isEmpty() && !extensions.isEmpty() && !extensions.contains(extension)) {
            return Optional.of("No resolver belongs to an extension " + extension + "."
                    + Spelling.didYouMean(extension, extensions));
        }
        return Optional.empty();
    }
}
