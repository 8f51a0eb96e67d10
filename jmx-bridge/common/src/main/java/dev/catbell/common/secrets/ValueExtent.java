package dev.catbell.common.secrets;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds where a value ends in a text. A search either covers all that it has read or reads a bounded stretch, which
 * keeps masking linear. So a quote or bracket that is never closed takes the rest of the text with it.
 */
final class ValueExtent {
    /** A quotation mark, also as JSON within JSON, HTML and URLs write it. */
    static final String QUOTE = "(?:\\\\{0,7}+[\"'`]|&quot;|%22)";

    private static final Pattern OPENING_QUOTE = Pattern.compile(QUOTE);
    private static final Pattern NEXT_PARAMETER = Pattern.compile("[&;](?:\\s|$|(?:amp;)?[\\w.%\\[\\] -]{1,64}+=)");
    private static final Pattern NEXT_FIELD =
            Pattern.compile(", ?[\\w.-]{1,64}+[=:]|;(?:$| ?[\\w .-]{1,64}+=)|[)\\]}]++(?:$|[\\s,.;:])");
    private static final int LONGEST_FIELD = 200;

    private final String text;
    private final Matcher openingQuote;
    private final Matcher nextParameter;
    private final Matcher nextField;

    ValueExtent(String text) {
        this.text = text;
        openingQuote = OPENING_QUOTE.matcher(text);
        nextParameter = NEXT_PARAMETER.matcher(text);
        nextField = NEXT_FIELD.matcher(text);
    }

    boolean isEnclosed(int start) {
        return isAt(openingQuote, start) || (start < text.length() && "{[(".indexOf(text.charAt(start)) >= 0);
    }

    /** The end of a value in quotes or brackets; -1 if none begins here. */
    int ofEnclosed(int start) {
        if (isAt(openingQuote, start)) {
            String quote = openingQuote.group();
            if (quote.charAt(0) == '&' || quote.charAt(0) == '%') {
                int closing = text.indexOf(quote, openingQuote.end());
                return closing < 0 ? text.length() : closing + quote.length();
            }
            return ofQuoted(openingQuote.end(), quote.charAt(quote.length() - 1), quote.length() - 1);
        }
        int bracket = start < text.length() ? "{[(".indexOf(text.charAt(start)) : -1;
        return bracket < 0 ? -1 : ofBracketed(start, "}])".charAt(bracket));
    }

    /** The end of a word. An ampersand or semicolon ends it only where another parameter follows. */
    int ofWord(int start) {
        int end = start;
        while (end < text.length() && !Character.isWhitespace(text.charAt(end))) {
            if ((text.charAt(end) == '&' || text.charAt(end) == ';') && isAt(nextParameter, end)) {
                break;
            }
            end++;
        }
        return end;
    }

    /** The end of a field of {@code toString()} or of a connection string, which may hold spaces. */
    int ofField(int start) {
        int word = ofWord(start);
        int last = Math.min(text.length(), word + LONGEST_FIELD);
        for (int end = Math.max(start, word - 1); end < last && text.charAt(end) != '\n'; end++) {
            if (end > word && "({[".indexOf(text.charAt(end)) >= 0) {
                break;
            }
            if (",;)]}".indexOf(text.charAt(end)) >= 0 && isAt(nextField, end)) {
                return end;
            }
        }
        return word;
    }

    /** The end of {@code Bearer x}, or of {@code Digest a=x, b=y}. */
    int ofCredentials(int start) {
        int end = ofWord(start);
        for (boolean more = true; more && text.startsWith(" ", end); more = text.charAt(end - 1) == ',') {
            end = ofWord(end + 1);
        }
        return end;
    }

    int ofLine(int start) {
        int end = start;
        while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
            end++;
        }
        return end;
    }

    /** The end of an XML element's text. Without a closing tag it was a generic type, or has been cut. */
    int ofElementText(int start) {
        if (text.startsWith("<![CDATA[", start)) {
            int closing = text.indexOf("]]>", start);
            return closing < 0 ? text.length() : closing + "]]>".length();
        }
        int end = start;
        while (end < text.length() && text.charAt(end) != '<' && !text.startsWith("&lt;", end)) {
            end++;
        }
        boolean closed = text.startsWith("</", end) || text.startsWith("&lt;/", end) || text.startsWith("<\\/", end);
        return closed || end == start ? end : ofWord(start);
    }

    /** Each level of escaping doubles the backslashes, and adds one. SQL and CSV double the quote instead. */
    private int ofQuoted(int from, char quote, int backslashesOfQuote) {
        int backslashes = 0;
        for (int at = from; at < text.length(); at++) {
            char next = text.charAt(at);
            if (next == quote && backslashes % (2 * backslashesOfQuote + 2) == backslashesOfQuote) {
                if (at == from || at + 1 == text.length() || text.charAt(at + 1) != quote) {
                    return at + 1;
                }
                at++;
            }
            backslashes = next == '\\' ? backslashes + 1 : 0;
        }
        return text.length();
    }

    /** What sticks to the closing bracket belongs to the value, as in {@code {noop}secret}. */
    private int ofBracketed(int start, char closing) {
        int depth = 0;
        for (int at = start; at < text.length(); at++) {
            if (text.charAt(at) == text.charAt(start)) {
                depth++;
            } else if (text.charAt(at) == closing && --depth == 0) {
                boolean ends = at + 1 == text.length() || ",;)]}".indexOf(text.charAt(at + 1)) >= 0;
                return ends ? at + 1 : ofWord(at + 1);
            }
        }
        return text.length();
    }

    private boolean isAt(Matcher matcher, int index) {
        return matcher.region(index, text.length()).lookingAt();
    }
}
