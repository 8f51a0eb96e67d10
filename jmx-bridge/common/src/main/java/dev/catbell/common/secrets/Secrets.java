package dev.catbell.common.secrets;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.catbell.common.errors.ErrorRuleKey;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.regex.Matcher;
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

    /** Keys whose value may be {@code user:password}. "author" is none of them. */
    private static final Pattern LOGIN_KEY = Pattern.compile("(?i)auth(?!or)|login|user[._-]?info|creds");

    private static final Pattern USER_AND_PASSWORD = Pattern.compile(
            "^(\\s*+(?!(?i:classpath|file|jdbc|urn|java|localhost):)[^\\s:/]{1,256}+:)(?!//|\\\\|\\d{2,5}$)\\S.*");
    private static final Pattern WEBHOOK_KEY = Pattern.compile("(?i)web[._-]?hook");
    private static final Pattern URL_PATH = Pattern.compile("(://[^\\s/]{1,256}+/)\\S++");

    /** The name in {@code name=}, {@code -Dname=}, {@code "name": } and {@code --name value}. */
    private static final Pattern NAME = Pattern.compile(
            "(?<![\\w.-])(?:([\\w.-]{1,200}+)(?:[ \\t]*+=[ \\t]*+|[\"']\\s*+:\\s*+)|--([\\w.-]{1,200}+) ++(?!-))");

    /** Names that mark a secret only within a text: a signed URL's signature, and a session's id or cookie. */
    private static final Pattern SECRET_NAME = Pattern.compile("(?i:sig|.*session[._-]?id)|SESSION");

    private static final Pattern VALUE = Pattern.compile("\"[^\"]*+\"|'[^']*+'|\\{[^}]*+}|[^\\s&;]++");
    private static final int FINGERPRINT_ROUNDS = 1000;
    private static final int FINGERPRINT_BYTES = 3;

    private Secrets() {}

    /** Whether the whole value under this key is a secret. */
    public static boolean isSecretKey(String key) {
        // An error rule is named after its exception, which may be a PasswordMismatchException.
        return !key.startsWith(ErrorRuleKey.PREFIX) && SECRET_KEY.matcher(key).find();
    }

    /** The value as it may be shown. An empty value stays empty. */
    public static String mask(String key, String value) {
        if (!value.isEmpty() && isSecretKey(key)) {
            return MASK;
        }
        String masked = maskInside(value);
        if (LOGIN_KEY.matcher(key).find()) {
            masked = USER_AND_PASSWORD.matcher(masked).replaceFirst("$1" + MASK);
        }
        return WEBHOOK_KEY.matcher(key).find() ? URL_PATH.matcher(masked).replaceAll("$1" + MASK) : masked;
    }

    /** Masks the secrets within a text: private keys, tokens, and those in URLs, connection strings, JVM arguments and JSON. */
    public static String maskInside(String text) {
        String masked = SecretShapes.mask(text);
        boolean mayNameOne = masked.indexOf('=') >= 0 || masked.indexOf(':') >= 0 || masked.contains("--");
        return mayNameOne ? maskNamedValues(masked) : masked;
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

    private static String maskNamedValues(String text) {
        StringBuilder masked = new StringBuilder();
        Matcher name = NAME.matcher(text);
        Matcher value = VALUE.matcher(text);
        int copied = 0;
        int from = 0;
        while (name.find(from)) {
            from = name.end();
            String key = requireNonNullElse(name.group(1), name.group(2));
            boolean secret = isSecretKey(key.startsWith("-D") ? key.substring(2) : key)
                    || SECRET_NAME.matcher(key).matches();
            if (from < copied) {
                continue;
            }
            if (secret && value.region(from, text.length()).lookingAt()) {
                masked.append(text, copied, from).append(MASK);
                copied = value.end();
                from = copied;
            } else if (LOGIN_KEY.matcher(key).find()
                    && value.region(from, text.length()).lookingAt()) {
                masked.append(text, copied, from)
                        .append(USER_AND_PASSWORD.matcher(value.group()).replaceFirst("$1" + MASK));
                copied = value.end();
            }
        }
        return masked.append(text, copied, text.length()).toString();
    }
}
