package dev.catbell.common.errors;

import java.util.Arrays;
import java.util.Optional;

/** The four things that properties decide about an exception. */
public enum ErrorAttribute {
    STATUS("status", "400", "an HTTP status from 200 to 599"),
    LOG_STACK("logstack", "true", "true or false"),
    FORMATTER("messageFormatterType", "GENERIC", "FORWARD or GENERIC"),
    MESSAGE("message", "The application has encountered an error", "any text");

    private final String key;
    private final String builtIn;
    private final String expected;

    ErrorAttribute(String key, String builtIn, String expected) {
        this.key = key;
        this.builtIn = builtIn;
        this.expected = expected;
    }

    /** The attribute that a property's last part names. Letter case counts, as it does on the platform. */
    public static Optional<ErrorAttribute> ofKey(String key) {
        return Arrays.stream(values()).filter(each -> each.key.equals(key)).findFirst();
    }

    /** The last part of the property's name. */
    public String key() {
        return key;
    }

    /** The value when no property gives one. */
    public String builtIn() {
        return builtIn;
    }

    /** What a good value looks like, in words. */
    public String expected() {
        return expected;
    }

    /** The value in its usual spelling, or empty if it is not one that this attribute takes. */
    public Optional<String> read(String value) {
        String text = value.strip();
        return switch (this) {
            case STATUS -> Optional.of(text).filter(status -> status.matches("[2-5][0-9][0-9]"));
            case LOG_STACK -> oneOf(text, "true", "false");
            case FORMATTER -> oneOf(text, "FORWARD", "GENERIC");
            case MESSAGE -> Optional.of(value);
        };
    }

    private static Optional<String> oneOf(String text, String... choices) {
        return Arrays.stream(choices).filter(text::equalsIgnoreCase).findFirst();
    }
}
