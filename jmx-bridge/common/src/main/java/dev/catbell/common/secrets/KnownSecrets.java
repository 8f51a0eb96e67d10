package dev.catbell.common.secrets;

import java.util.Collection;
import java.util.Comparator;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The values of keys that are certainly secret, so that they can be masked wherever else they turn up. */
public final class KnownSecrets {
    /** A key whose last word leaves no doubt, unlike {@code password.encoding} or {@code token.url}. */
    private static final Pattern CERTAIN_SECRET =
            Pattern.compile("(?i)(passw(or)?d|passphrase|pwd|secret|token|(api|access|private|secret)[._-]?key)$");

    /** Such a secret is found by chance in other values, and masking {@code /opt/hybris} would only give it away. */
    private static final Pattern COMMONPLACE = Pattern.compile(".{0,5}|\\p{Alpha}\\p{Lower}{0,11}|\\d{0,9}");

    private final Set<String> longestFirst =
            new TreeSet<>(Comparator.comparingInt(String::length).reversed().thenComparing(Comparator.naturalOrder()));

    /** Whether a key's name leaves no doubt that its value is a secret. */
    public static boolean isCertain(String key) {
        return CERTAIN_SECRET.matcher(key).find();
    }

    /** Learns the values of those keys that leave no doubt, and returns itself. */
    public KnownSecrets learn(Collection<String> keys, Function<String, Stream<String>> valuesOf) {
        keys.stream()
                .filter(KnownSecrets::isCertain)
                .flatMap(valuesOf)
                .filter(value -> !COMMONPLACE.matcher(value).matches())
                .forEach(longestFirst::add);
        return this;
    }

    /** The text with each known secret masked. */
    public String mask(String text) {
        String masked = text;
        for (String secret : longestFirst) {
            masked = masked.replace(secret, Secrets.MASK);
        }
        return masked;
    }
}
