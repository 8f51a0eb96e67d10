package dev.catbell.common.secrets;

import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the secrets that can be told by their shape alone, whatever key they stand under. */
final class SecretShapes {
    /**
     * One shape. The pattern's first group is kept, and the rest of the match is masked.
     *
     * @param hint text without which the pattern cannot match, so that most log lines need no pattern at all
     */
    private record Shape(String hint, Pattern pattern) {
        Shape(String hint, String pattern) {
            this(hint, Pattern.compile(pattern));
        }
    }

    /** Of MySQL's drivers: {@code user:password@tcp(host)/database}. */
    private static final String DSN = "(?<![^\\s=\"'])([\\w.-]{1,256}+:)\\S{1,1024}(?=@(?:tcp|unix)\\()";

    private static final String SQL_LOGIN =
            "((?i:identified (?:with \\w{1,40}+ )?by ))(?:'[^']*+'?|\"[^\"]*+\"?|\\S++)";

    private static final List<Shape> SHAPES = List.of(
            // A key that was cut short has no END line.
            new Shape(
                    "PRIVATE KEY",
                    "(?s)()-----BEGIN [A-Z0-9 ]{0,40}PRIVATE KEY.*?(?:-----END [A-Z0-9 ]{0,60}-----|\\z)"),
            // The same text in Base64, as deployment files carry it, unless it is a certificate or a public key.
            new Shape("LS0tLS1CRUdJTi", "()LS0tLS1CRUdJTi(?!BDRVJU|BQVUJM)[A-Za-z0-9+/=]++"),
            // A bare PKCS #8 or PKCS #1 key.
            new Shape("MII", "(?<![A-Za-z0-9+/])()MII[A-Za-z0-9+/]{3}IBA[A-Za-z0-9+/=]{40,}+"),
            // A JSON Web Token, signed or encrypted.
            new Shape("eyJ", "(?<![\\w-])()eyJ[\\w-]{5,}+(?:\\.[\\w-]*+){1,4}"),
            // scheme://user:password@host, where the password may hold an @.
            new Shape("@", "(://[^\\s/:@\\[]{0,256}+:)[^\\s/]{1,1024}(?=@)"),
            // The same with a slash in the password. Digits before the slash are a port.
            new Shape("@", "(://[^\\s/:@\\[]{0,256}+:)(?!\\d{1,5}[/?#,;]|[$*{])[^\\s/@]{0,256}+/\\S{0,1024}(?=@)"),
            // In a web address, a user without a password is a key, as in Sentry's DSN.
            new Shape("@", "((?i:https?)://)[^\\s/:@?#]{1,256}+(?=@)"),
            new Shape("@", "((?i:jdbc:oracle:)\\w++:[^\\s/@]{1,256}+/)\\S{1,1024}(?=@)"),
            new Shape("@tcp(", DSN),
            new Shape("@unix(", DSN),
            new Shape("Bearer ", "\\b(Bearer )[\\w.~+/=-]{8,}+"),
            new Shape("bearer ", "\\b(bearer )(?=[\\w.~+/=-]{0,1024}[0-9A-Z])[\\w.~+/=-]{8,}+"),
            new Shape("IDENTIFIED ", SQL_LOGIN),
            new Shape("identified by '", SQL_LOGIN),
            // Programs that take a password after an option of one letter.
            new Shape(
                    " -",
                    "\\b((?:(?:mysql|mariadb)[\\w-]{0,10}+,? [^\\n]{0,200}?(?<= )-p"
                            + "|(?:sshpass|docker,? login|mongo\\w{0,10}+),? [^\\n]{0,200}?(?<= )-p,? "
                            + "|redis-cli,? [^\\n]{0,200}?(?<= )-a,? |sqlcmd,? [^\\n]{0,200}?(?<= )-P,? ))"
                            + "(?:'[^']*+'?|\"[^\"]*+\"?|\\S++)"),
            new Shape("Basic ", "\\b(Basic )(?=\\S{0,1024}[0-9=])[\\w.~+/=-]{8,}+"),
            // Whoever knows a webhook's path can post to it.
            new Shape("hook", "(://(?:[\\w-]{1,63}+\\.){0,3}(?:web)?hooks?\\.[\\w.-]{1,200}+/)[^\\s\"']++"),
            new Shape("hook", "(://[^\\s\"']{1,200}?/(?:web)?hooks?/)(?=[^\\s\"']{0,200}[\\w-]{20})[^\\s\"']++"),
            new Shape("/bot", "(://api\\.telegram\\.org/bot)[^\\s/]++"),
            // Tokens that their issuers give a fixed beginning.
            new Shape(
                    "_",
                    "(?<![\\w-])()(?:gh[pousr]_|github_pat_|[sr]k_(?:live|test)_|whsec_|npm_(?=[A-Za-z0-9]{36}))\\w{16,}+"),
            new Shape("-", "(?<![\\w-])()(?:xox[abprs]-|glpat-|sk-(?:proj|ant)-)[\\w-]{16,}+"),
            new Shape("AIza", "(?<![\\w-])()AIza[\\w-]{35}"),
            new Shape("SG.", "(?<![\\w-])()SG\\.[\\w-]{16,}+\\.[\\w-]{16,}+"));

    private SecretShapes() {}

    /** Sets the bits of the characters that are secret. */
    static void mark(String text, BitSet hidden) {
        for (Shape shape : SHAPES) {
            if (text.contains(shape.hint())) {
                for (Matcher found = shape.pattern().matcher(text); found.find(); ) {
                    hidden.set(found.end(1), found.end());
                }
            }
        }
    }
}
