package dev.catbell.common.errors;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Looks up how an exception is answered. Each attribute is found on its own: for the extension and exception, then
 * for the exception, then for DEFAULT. Superclasses do not count, and nothing is remembered between lookups.
 */
public final class ErrorRules {
    private final Function<String, @Nullable String> properties;
    private final String extension;

    /**
     * Rules as one extension's resolver sees them.
     *
     * @param properties gives a property's value, or null
     * @param extension such as {@code commercewebservices}; empty for none
     */
    public ErrorRules(Function<String, @Nullable String> properties, String extension) {
        this.properties = properties;
        this.extension = extension;
    }

    /** The four values in force for the simple name of an exception's class. */
    public ErrorHandling lookUp(String exception) {
        return new ErrorHandling(
                exception,
                lookUp(exception, ErrorAttribute.STATUS),
                lookUp(exception, ErrorAttribute.LOG_STACK),
                lookUp(exception, ErrorAttribute.FORMATTER),
                lookUp(exception, ErrorAttribute.MESSAGE));
    }

    /** The properties that are tried for one attribute, first to last. */
    public List<String> candidates(String exception, ErrorAttribute attribute) {
        List<ErrorRuleKey> keys = new ArrayList<>();
        if (!exception.equals(ErrorRuleKey.DEFAULT) && !exception.isEmpty()) {
            if (!extension.isEmpty()) {
                keys.add(new ErrorRuleKey(extension, exception, attribute.key()));
            }
            keys.add(new ErrorRuleKey("", exception, attribute.key()));
        }
        keys.add(new ErrorRuleKey("", ErrorRuleKey.DEFAULT, attribute.key()));
        return keys.stream().map(ErrorRuleKey::property).toList();
    }

    private ErrorSetting lookUp(String exception, ErrorAttribute attribute) {
        List<String> warnings = new ArrayList<>();
        for (String property : candidates(exception, attribute)) {
            String written = properties.apply(property);
            if (written != null) {
                Optional<String> value = attribute.read(written);
                if (value.isPresent()) {
                    return new ErrorSetting(attribute, value.get(), property, warnings);
                }
                warnings.add(property + " is ignored: \"" + written.replaceAll("\\p{Cntrl}", " ") + "\" is not "
                        + attribute.expected() + ".");
            }
        }
        return new ErrorSetting(attribute, attribute.builtIn(), "", warnings);
    }
}
