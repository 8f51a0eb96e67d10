package dev.catbell.common.config;

import dev.catbell.common.errors.ErrorRuleKey;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Whether the application uses the value of a config change. The released records have no place for it, so it travels
 * as the opening words of a sentence, which an older app shows as it is.
 */
public enum ValueUse {
    /** Read back from the part that it governs, or seen to be read. */
    IN_EFFECT("In effect: "),
    /** Something that read the key at the start has another value. */
    NEEDS_RESTART("Needs a restart: "),
    /** The application has another value, and a restart would not change that. */
    NOT_IN_EFFECT("Not in effect: "),
    /** The value is set, and nothing shows who reads it. */
    CANNOT_TELL("Cannot tell whether it is used: ");

    private final String opening;

    ValueUse(String opening) {
        this.opening = opening;
    }

    /** What a node's sentence says; nothing for any other text. */
    public static Optional<ValueUse> of(String sentence) {
        return Stream.of(values())
                .filter(use -> sentence.startsWith(use.opening))
                .findFirst();
    }

    /** Whether nodes tell this of a key. For error rules, the {@code errors} commands say who reads them. */
    public static boolean isToldOf(String key) {
        return !key.startsWith(ErrorRuleKey.PREFIX);
    }

    /** The sentence for a reason. */
    public String because(String reason) {
        return opening + reason;
    }

    /** The reason in a sentence. */
    public static String reasonIn(String sentence) {
        return of(sentence).map(use -> sentence.substring(use.opening.length())).orElse(sentence);
    }
}
