package dev.catbell.common.fields;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the grammar of OCC's {@code fields} parameter. Whether the names exist is up to {@link FieldSet}. */
public final class FieldsParser {
    /** The longest value, in characters. */
    public static final int MAX_LENGTH = 65_536;

    /** The deepest nesting of brackets. */
    public static final int MAX_DEPTH = 64;

    private static final char END = '\uffff';

    private final String text;
    private int at;

    private FieldsParser(String text) {
        this.text = text;
    }

    /**
     * The items of a value. An absent or blank value means {@code DEFAULT}.
     *
     * @throws FieldsException with the position of the first mistake
     */
    public static List<FieldItem> parse(@Nullable String value) {
        if (value == null || value.isBlank()) {
            return List.of(new FieldItem(Levels.DEFAULT, 0, List.of(), false));
        }
        if (value.length() > MAX_LENGTH) {
            throw new FieldsException(
                    "The value is longer than " + MAX_LENGTH + " characters. Use levels to shorten it.", MAX_LENGTH);
        }
        FieldsParser parser = new FieldsParser(value);
        List<FieldItem> items = parser.list(0);
        if (parser.at < value.length()) {
            throw parser.peek() == ')'
                    ? new FieldsException("This ) closes nothing. Remove it.", parser.at)
                    : parser.missingComma();
        }
        return items;
    }

    private List<FieldItem> list(int depth) {
        List<FieldItem> items = new ArrayList<>();
        do {
            items.add(item(depth));
        } while (take(','));
        return List.copyOf(items);
    }

    private FieldItem item(int depth) {
        skipSpaces();
        int start = at;
        while (at < text.length() && ",()".indexOf(text.charAt(at)) < 0 && !Character.isWhitespace(text.charAt(at))) {
            at++;
        }
        if (at == start) {
            throw new FieldsException("A name is missing. Add a field or level, or remove the stray , or (.", at);
        }
        String name = text.substring(start, at);
        if (peek() != '(') {
            return new FieldItem(name, start, List.of(), false);
        }
        int opening = at++;
        if (peek() != '(') {
            return new FieldItem(name, start, group(opening, depth + 1), false);
        }
        List<FieldItem> sides = List.of(mapSide(FieldItem.KEY, depth + 2), mapSide(FieldItem.VALUE, depth + 2));
        close(opening);
        return new FieldItem(name, start, sides, true);
    }

    private FieldItem mapSide(String side, int depth) {
        if (peek() != '(') {
            throw new FieldsException("A map needs two groups, as in name((key fields)(value fields)).", at);
        }
        int opening = at++;
        return new FieldItem(side, opening, group(opening, depth), false);
    }

    private List<FieldItem> group(int opening, int depth) {
        if (depth > MAX_DEPTH) {
            throw new FieldsException("Brackets are nested deeper than " + MAX_DEPTH + ". Ask for less.", opening);
        }
        List<FieldItem> items = peek() == ')' ? List.of() : list(depth);
        close(opening);
        return items;
    }

    private void close(int opening) {
        if (!take(')')) {
            throw at == text.length()
                    ? new FieldsException("This ( is never closed. Add a ).", opening)
                    : missingComma();
        }
    }

    private FieldsException missingComma() {
        return new FieldsException("A , or ) is missing before this.", at);
    }

    private boolean take(char wanted) {
        if (peek() != wanted) {
            return false;
        }
        at++;
        return true;
    }

    private char peek() {
        skipSpaces();
        return at < text.length() ? text.charAt(at) : END;
    }

    private void skipSpaces() {
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
    }
}
