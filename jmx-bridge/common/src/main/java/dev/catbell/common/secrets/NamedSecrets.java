package dev.catbell.common.secrets;

import static dev.catbell.common.secrets.ValueExtent.QUOTE;

import java.util.BitSet;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the secrets that follow their name in a text, in one pass. */
final class NamedSecrets {
    private static final int LONGEST_NAME = 200;
    private static final int SHORTEST_SECRET_COOKIE = 8;

    /** What may close a name: {@code "password"}, {@code user[password]}, {@code user['password']}. */
    private static final String CLOSING = QUOTE + "?+(?:]|%5[Dd])?+" + QUOTE + "?+";

    private static final String SPACE = "[ \\t]{0,40}+";
    private static final Pattern COOKIE = Pattern.compile("[\\w.$-]{1,200}+=([^\\s;\"',]*+)(?:; ?)?");

    /** The ways in which a value follows its name. Each pattern is what stands between the two. */
    private enum Notation {
        /** {@code name="password" value="x"}, {@code {"key": "password", "value": "x"}}. */
        PAIR(QUOTE + "?+[,;\\s]{1,40}+" + QUOTE + "?+values?" + QUOTE + "?+" + SPACE + "[:=]" + SPACE),
        ASSIGNMENT(CLOSING + SPACE + "(?:=>|:=|=(?!= )|%3[Dd])" + SPACE),
        /** JSON, and Spring's {@code field 'password': rejected value [x]}. */
        QUOTED_KEY(QUOTE + "\\s{0,40}+(?::|%3[Aa])\\s{0,40}+(?:rejected value )?+"),
        /** A header, YAML, or prose. */
        COLON("]?+" + SPACE + "(?::(?!//|:)|->)" + SPACE),
        /** {@code <password>x}, {@code <entry key="password">x}. */
        ELEMENT(QUOTE + "?+(?:\\s[^<>]{0,300}+)?+(?<!/)(?:>|&gt;)"),
        /** {@code --password x}, also as items of a list. */
        OPTION("(?:" + QUOTE + "?+, ?+| {1,40}+)(?!" + QUOTE + "?-)"),
        /** {@code password 'x'}, {@code setPassword("x")}, {@code put("password", "x")}. */
        ARGUMENT("(?: (?:is |was )?+(?=\\[)|(?: (?:is |was )?+|\\(|" + QUOTE + ", ?+)(?=" + QUOTE + "))");

        private final Pattern link;

        Notation(String link) {
            this.link = Pattern.compile(link);
        }
    }

    private final String text;
    private final BitSet hidden;
    private final ValueExtent extent;

    private NamedSecrets(String text, BitSet hidden) {
        this.text = text;
        this.hidden = hidden;
        extent = new ValueExtent(text);
    }

    /** Sets the bits of the characters that are secret. */
    static void mark(String text, BitSet hidden) {
        new NamedSecrets(text, hidden).scan();
    }

    private void scan() {
        int at = 0;
        while (at < text.length()) {
            int start = at;
            while (at < text.length() && isOfName(at)) {
                at++;
            }
            if (at == start) {
                at += isPercentEscape(at) ? "%20".length() : 1;
            } else if (mayHaveValue(start, at)) {
                at = markValue(start, at);
            }
        }
    }

    private boolean isOfName(int at) {
        char next = text.charAt(at);
        return (next < 128 && Character.isLetterOrDigit(next))
                || next == '_'
                || next == '.'
                || (next == '-' && !text.startsWith(">", at + 1));
    }

    private boolean isPercentEscape(int at) {
        return text.charAt(at) == '%'
                && at + 2 < text.length()
                && Character.isDigit(text.charAt(at + 1))
                && Character.digit(text.charAt(at + 2), 16) >= 0;
    }

    /** Spares the words of prose any pattern. */
    private boolean mayHaveValue(int start, int end) {
        if (end + 1 >= text.length()) {
            return false;
        }
        return text.charAt(end) != ' '
                || !Character.isLetterOrDigit(text.charAt(end + 1))
                || text.charAt(start) == '-'
                || opensTag(start)
                || text.startsWith(" is ", end)
                || text.startsWith(" was ", end)
                || text.startsWith(" value", end);
    }

    /** Gives the place at which the scan goes on. */
    private int markValue(int start, int end) {
        String name = text.substring(Math.max(start, end - LONGEST_NAME), end);
        if (SecretNames.suggestsSecret(name)) {
            for (Notation notation : Notation.values()) {
                int value = linkEnd(notation, end);
                int valueEnd = value < 0 ? -1 : valueEnd(notation, name, start, value);
                if (valueEnd >= 0) {
                    hidden.set(value, valueEnd);
                    // The value may hold the next name, as in "token=a,password: b" and in key="password" value="c".
                    boolean mayHoldName = name.equalsIgnoreCase("key") || !extent.isEnclosed(value);
                    return mayHoldName ? Math.max(value, valueEnd - LONGEST_NAME) : valueEnd;
                }
            }
        } else if (name.equalsIgnoreCase("cookie") || name.equalsIgnoreCase("set-cookie")) {
            markCookies(Math.max(
                    linkEnd(Notation.COLON, end),
                    Math.max(linkEnd(Notation.QUOTED_KEY, end), linkEnd(Notation.ASSIGNMENT, end))));
        } else if (name.equals("-u") || name.equals("--user")) {
            markPasswordOfLogin(linkEnd(Notation.OPTION, end));
        } else if (SecretNames.meansLogin(name)) {
            markPasswordOfLogin(Math.max(linkEnd(Notation.ASSIGNMENT, end), linkEnd(Notation.QUOTED_KEY, end)));
        }
        return end;
    }

    private int linkEnd(Notation notation, int from) {
        Matcher link = notation.link.matcher(text).region(from, text.length());
        return link.lookingAt() ? link.end() : -1;
    }

    /** -1 where this name is too vague for the notation. */
    private int valueEnd(Notation notation, String name, int start, int value) {
        boolean certain = SecretNames.meansSecret(name) && !isParsersToken(start);
        boolean fits =
                switch (notation) {
                    case ASSIGNMENT -> true;
                    case PAIR -> !name.equalsIgnoreCase("key");
                    case QUOTED_KEY -> certain || (value < text.length() && !Character.isLetter(text.charAt(value)));
                    case COLON, ARGUMENT -> certain;
                    case ELEMENT -> (opensTag(start) || followsQuote(start)) && !name.equalsIgnoreCase("key");
                    case OPTION -> name.startsWith("--") || (name.startsWith("-") && certain);
                };
        if (!fits) {
            return -1;
        }
        if (notation == Notation.ELEMENT) {
            return extent.ofElementText(value);
        }
        int enclosed = extent.ofEnclosed(value);
        return enclosed >= 0 ? enclosed : bareEnd(notation, name, start, value);
    }

    private int bareEnd(Notation notation, String name, int start, int value) {
        if (notation == Notation.COLON && beginsLine(start)) {
            return extent.ofLine(value);
        }
        if (name.toLowerCase(Locale.ROOT).endsWith("authorization")) {
            return extent.ofCredentials(value);
        }
        if (name.equalsIgnoreCase("jsessionid") && text.startsWith(";", start - 1)) {
            // In a URL, the path or the query goes on behind it.
            int end = value;
            while (end < text.length() && text.charAt(end) > ' ' && "\"?/".indexOf(text.charAt(end)) < 0) {
                end++;
            }
            return end;
        }
        boolean field = text.startsWith(", ", start - 2) || (start > 0 && "({[,;".indexOf(text.charAt(start - 1)) >= 0);
        return field && notation != Notation.OPTION ? extent.ofField(value) : extent.ofWord(value);
    }

    /** Any cookie may be a session's. A short one is a setting, such as the language. */
    private void markCookies(int from) {
        if (from < 0 || from >= text.length()) {
            return;
        }
        Matcher cookie = COOKIE.matcher(text);
        int at = from;
        while (at < text.length() && "\\\"'[".indexOf(text.charAt(at)) >= 0) {
            at++;
        }
        while (cookie.region(at, Math.min(text.length(), at + Secrets.REACH)).lookingAt()
                && !hidden.get(cookie.start(1))) {
            if (cookie.group(1).length() >= SHORTEST_SECRET_COOKIE) {
                hidden.set(cookie.start(1), Math.max(cookie.end(1), extent.ofWord(cookie.end(1))));
            }
            at = cookie.end();
            if (at - from > Secrets.REACH) {
                // A list of cookies that are each named "cookie" would be read once for each.
                hidden.set(at, extent.ofLine(at));
                return;
            }
        }
    }

    private void markPasswordOfLogin(int value) {
        if (value >= 0 && !hidden.get(value)) {
            Matcher login = Secrets.USER_AND_PASSWORD
                    .matcher(text)
                    .region(value, Math.min(text.length(), value + LONGEST_NAME));
            if (login.lookingAt()) {
                hidden.set(login.end(1), extent.ofWord(login.end(1)));
            }
        }
    }

    private boolean opensTag(int start) {
        int at = start;
        if (text.startsWith(":", at - 1)) {
            do {
                at--;
            } while (at > 0 && start - at < LONGEST_NAME && Character.isLetterOrDigit(text.charAt(at - 1)));
        }
        return text.startsWith("<", at - 1) || text.startsWith("&lt;", at - "&lt;".length());
    }

    private boolean followsQuote(int start) {
        return text.startsWith("\"", start - 1) || text.startsWith("'", start - 1);
    }

    private boolean beginsLine(int start) {
        int at = start;
        while (at > 0 && (text.charAt(at - 1) == ' ' || text.charAt(at - 1) == '\t')) {
            at--;
        }
        return at == 0 || text.charAt(at - 1) == '\n';
    }

    /** "Unexpected token: }" tells what is wrong with a document. */
    private boolean isParsersToken(int start) {
        return text.startsWith("nexpected token", start - "nexpected ".length());
    }
}
