package dev.catbell.common.secrets;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Secret values, so that they can be masked wherever else they turn up. Once it has learnt, any thread may use it. */
public final class KnownSecrets {
    /** A key whose last word leaves no doubt, unlike {@code password.encoding} or {@code token.url}. */
    private static final Pattern CERTAIN_SECRET =
            Pattern.compile("(?i)(passw(or)?d|passphrase|pwd|secret|token|(api|access|private|secret)[._-]?key)$");

    /** Such a secret is found by chance in other values, and masking {@code /opt/hybris} would only give it away. */
    private static final Pattern COMMONPLACE = Pattern.compile(".{0,5}|\\p{Alpha}\\p{Lower}{0,11}|\\d{0,9}");

    /** Anything shorter would be masked all over, by chance. */
    private static final int SHORTEST = 6;

    private static final int BUCKETS = 1 << 14;

    private final Map<Integer, List<Secret>> byBeginning = new HashMap<>();

    /** The keys of {@link #byBeginning}, which answer for most places in a text without a look-up. */
    private final BitSet beginnings = new BitSet(BUCKETS);

    private record Secret(String value, boolean onlyAsWord) {}

    /** Whether a key's name leaves no doubt that its value is a secret. */
    public static boolean isCertain(String key) {
        return CERTAIN_SECRET.matcher(key).find();
    }

    /** Whether a value could be any word or number. */
    public static boolean isCommonplace(String value) {
        return COMMONPLACE.matcher(value).matches();
    }

    /** Learns the values of those keys that leave no doubt, unless they are commonplace, and returns itself. */
    public KnownSecrets learn(Collection<String> keys, Function<String, Stream<String>> valuesOf) {
        keys.stream()
                .filter(KnownSecrets::isCertain)
                .flatMap(valuesOf)
                .filter(value -> !isCommonplace(value))
                .forEach(this::add);
        return this;
    }

    /** Learns one value. A commonplace one is masked only where it stands alone, and not in a path or a class's name. */
    public void add(String value) {
        if (value.length() >= SHORTEST) {
            int beginning = beginningAt(value, 0);
            beginnings.set(beginning);
            byBeginning
                    .computeIfAbsent(beginning, first -> new ArrayList<>())
                    .add(new Secret(value, isCommonplace(value)));
        }
    }

    /** The text with each known secret masked. */
    public String mask(String text) {
        BitSet hidden = new BitSet(0);
        mark(text, text.length(), hidden);
        return Secrets.render(text, hidden, text.length());
    }

    /** Sets the bits of the secrets that begin before {@code end}, however far they reach. */
    void mark(String text, int end, BitSet hidden) {
        int last = byBeginning.isEmpty() ? -1 : Math.min(end - 1, text.length() - SHORTEST);
        for (int at = 0; at <= last; at++) {
            int beginning = beginningAt(text, at);
            if (beginnings.get(beginning)) {
                for (Secret secret : byBeginning.getOrDefault(beginning, List.of())) {
                    int after = at + secret.value().length();
                    if (text.startsWith(secret.value(), at) && (!secret.onlyAsWord() || standsAlone(text, at, after))) {
                        hidden.set(at, after);
                    }
                }
            }
        }
    }

    private static boolean standsAlone(String text, int start, int end) {
        boolean joinedBefore = start > 0 && joins(text.charAt(start - 1));
        boolean endsSentence = text.startsWith(".", end) && (end + 1 == text.length() || text.charAt(end + 1) <= ' ');
        boolean joinedAfter = end < text.length() && (joins(text.charAt(end)) || text.startsWith("://", end));
        return !joinedBefore && (endsSentence || !joinedAfter);
    }

    private static boolean joins(char neighbour) {
        return Character.isLetterOrDigit(neighbour) || "._-/\\".indexOf(neighbour) >= 0;
    }

    private static int beginningAt(String text, int at) {
        int hash = 0;
        for (int index = at; index < at + SHORTEST; index++) {
            hash = 31 * hash + text.charAt(index);
        }
        return hash & (BUCKETS - 1);
    }
}
