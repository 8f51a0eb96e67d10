package dev.catbell.common.secrets;

import java.util.regex.Pattern;

/** What a name says about the value that follows it in a text. */
final class SecretNames {
    /** Names that mark a secret only within a text: a signed URL's signature, and a session's id or cookie. */
    private static final Pattern WITHIN_TEXT =
            Pattern.compile("(?i:sig|x-[\\w-]*-signature|jwt|pin|otp|cvv|passcode|.*session[._-]?id)|SESSION");

    private static final Pattern LAST_WORD =
            Pattern.compile("(?i:passw(?:or)?ds?|passphrase|secret|token|credentials?|authorization"
                    + "|(?:api|access|private|secret|licen[sc]e|master|sign(?:ing)?|encryption|subscription)[._-]?key"
                    + "|(?:store|key)pass)$|(?:(?<![A-Za-z])(?i:pwd)|[._-](?i:pass)|(?<=[a-z0-9])(?:Pwd|Pass))$");

    private static final Pattern LOGIN = Pattern.compile("(?i)auth(?!or)|login|user[._-]?info|creds");

    private SecretNames() {}

    /** Whether the value is a secret where the notation leaves no doubt that this is a name, as in {@code name=}. */
    static boolean suggestsSecret(String name) {
        return Secrets.isSecretKey(name.startsWith("-D") ? name.substring(2) : name)
                || WITHIN_TEXT.matcher(name).matches();
    }

    /**
     * Whether the value is a secret also in a notation that prose and stack traces share. {@code TokenService.java:42}
     * and {@code Duplicate key: 7} hold none.
     */
    static boolean meansSecret(String name) {
        return LAST_WORD.matcher(name).find() || WITHIN_TEXT.matcher(name).matches();
    }

    /** Whether the value may be {@code user:password}. "author" is no such name. */
    static boolean meansLogin(String name) {
        return LOGIN.matcher(name).find();
    }
}
