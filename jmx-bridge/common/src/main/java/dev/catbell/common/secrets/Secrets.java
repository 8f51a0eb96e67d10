package dev.catbell.common.secrets;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catbell.common.errors.ErrorRuleKey;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;

/** Recognises secrets by their key and inside values, and masks them. Nodes and the app share these rules. */
public final class Secrets {
    /** What stands in for a secret. It is refused as a value, so that it is never written back. */
    public static final String MASK = "********";

    private static final Pattern SECRET_KEY = Pattern.compile(
            "(?i:passw|passphrase|secret|token|credential|authorization|(?:api|access|private|licen[sc]e|master)[._-]?key)"
                    // Short words count only on their own: "key" and "signingKey" do, "keyword" and "monkey" do not.
                    + "|(?<![A-Za-z])(?i:keys?|pwd|pass|salt|pepper)(?![a-z])(?<![A-Z](?=[A-Z]))"
                    + "|(?<=[a-z0-9])(?:Keys?|Pwd|Pass|Salt)(?![a-z])"
                    + "|(?i:(?:store|key)pass|(?:sign(?:ing)?|encryption|crypto|shared|hmac|auth|client)key)");

    /** How far behind a character the rules may have to read to tell that it is secret. */
    static final int REACH = 2048;

    /** Its group is the user, with the colon. */
    static final Pattern USER_AND_PASSWORD = Pattern.compile(
            "^(\\s*+(?!(?i:classpath|file|jdbc|urn|java|localhost):)[^\\s:/]{1,256}+:)(?!//|\\\\|\\d{2,5}(?:$|[\\s&;\"]))\\S.*");

    private static final Pattern WEBHOOK_KEY = Pattern.compile("(?i)web[._-]?hook");
    private static final Pattern URL_PATH = Pattern.compile("(://[^\\s/]{1,256}+/)\\S++");

    private static final int FINGERPRINT_ROUNDS = 1000;
    private static final int FINGERPRINT_BYTES = 3;

    private Secrets() {}

    /** Whether the whole value under this key is a secret. */
    public static boolean isSecretKey(String key) {
        // An error rule is named after its exception, which may be a PasswordMismatchException.
        return !key.startsWith(ErrorRuleKey.PREFIX) && SECRET_KEY.matcher(key).find();
    }

    /** Whether this value under this key is a secret as a whole. A lifetime or a switch is not. */
    public static boolean isSecret(String key, String value) {
        return isSecretKey(key) && !PlainSettings.isSetting(key, value);
    }

    /** Whether a value that is yet to be typed for this key should be hidden. */
    public static boolean expectsSecret(String key) {
        return isSecretKey(key) && !PlainSettings.namesAmount(key);
    }

    /** The value as it may be shown. An empty value stays empty. */
    public static String mask(String key, String value) {
        if (!value.isEmpty() && isSecret(key, value)) {
            return MASK;
        }
        String masked = maskInside(value);
        if (SecretNames.meansLogin(key)) {
            masked = USER_AND_PASSWORD.matcher(masked).replaceFirst("$1" + MASK);
        }
        return WEBHOOK_KEY.matcher(key).find() ? URL_PATH.matcher(masked).replaceAll("$1" + MASK) : masked;
    }

    /**
     * Masks the secrets within a text, in linear time: those with a shape of their own, such as private keys, tokens and
     * the passwords of URLs, and those that follow their name, as in JSON, XML, headers and command lines.
     */
    public static String maskInside(String text) {
        return render(text, find(text), text.length());
    }

    /**
     * The first characters of a text, masked as they would be in the whole. The work does not grow with the rest.
     *
     * @param known are masked too
     */
    public static String maskBeginning(String text, int characters, KnownSecrets known) {
        int end = Math.min(text.length(), characters);
        BitSet hidden = find(text.substring(0, end + Math.min(REACH, text.length() - end)));
        known.mark(text, end, hidden);
        return render(text, hidden, end);
    }

    /** The parts of a text that {@link #maskInside} masks. */
    public static List<String> within(String text) {
        BitSet hidden = find(text);
        List<String> parts = new ArrayList<>();
        for (int at = hidden.nextSetBit(0); at >= 0; at = hidden.nextSetBit(hidden.nextClearBit(at))) {
            parts.add(text.substring(at, hidden.nextClearBit(at)));
        }
        return parts;
    }

    /** Masks one JVM argument. Unlike in running text, its value may hold spaces. */
    public static String maskArgument(String argument) {
        int equals = argument.indexOf('=');
        if (equals < 0 || !argument.startsWith("-D")) {
            return maskInside(argument);
        }
        return argument.substring(0, equals + 1) + mask(argument.substring(2, equals), argument.substring(equals + 1));
    }

    /**
     * A digest that tells whether two masked values differ. It is kept to 24 bits, so that very many values share each
     * one, and it is salted with the key.
     */
    public static String fingerprint(String key, String value) {
        try {
            MessageDigest sha = MessageDigest.getInstance("SHA-256");
            byte[] digest = (key + '\0' + value).getBytes(UTF_8);
            for (int round = 0; round < FINGERPRINT_ROUNDS; round++) {
                digest = sha.digest(digest);
            }
            return HexFormat.of().formatHex(digest, 0, FINGERPRINT_BYTES);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-256", e);
        }
    }

    /** The text up to {@code end}, with one mask for each run of hidden characters. */
    static String render(String text, BitSet hidden, int end) {
        if (hidden.isEmpty()) {
            return text.substring(0, end);
        }
        StringBuilder shown = new StringBuilder();
        int copied = 0;
        for (int at = hidden.nextSetBit(0); at >= 0 && at < end; at = hidden.nextSetBit(copied)) {
            shown.append(text, copied, at).append(MASK);
            copied = hidden.nextClearBit(at);
        }
        return shown.append(text, Math.min(copied, end), end).toString();
    }

    /** Every rule sees the text as it was given, so no rule's mask can hide a secret from another. */
    private static BitSet find(String text) {
        BitSet hidden = new BitSet(0);
        NamedSecrets.mark(text, hidden);
        SecretShapes.mark(text, hidden);
        return hidden;
    }
}
