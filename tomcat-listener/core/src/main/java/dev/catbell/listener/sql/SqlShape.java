package dev.catbell.listener.sql;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.Set;

/**
 * Takes the values and comments out of a statement, and folds its lists. Wherever the dialect leaves in doubt where a value
 * ends, the rest is dropped. The work is linear, and ends when the shape is {@value #LONGEST} characters long.
 */
final class SqlShape {
    static final String DROPPED = "…";

    private static final int LONGEST = 16_000;
    private static final int LONGEST_NAME = 128;
    private static final int DEEPEST_NESTING = 64;
    /** In other statements, such as {@code SET} or {@code CREATE USER}, a bare word may be a value. */
    private static final Set<String> QUERIES =
            Set.of("select", "insert", "update", "delete", "merge", "with", "call", "replace", "upsert", "values");

    private static final Set<String> BEFORE_A_LIST = Set.of("in", "values", "array");
    /** The longest of the words that are looked for. */
    private static final int LONGEST_KEYWORD = 10;

    private final String sql;
    private final Dialect dialect;
    private final StringBuilder shape = new StringBuilder();
    private final Deque<Group> groups = new ArrayDeque<>();
    private int at;
    private boolean spaced;
    private String lastWord = "";
    private boolean firstWord = true;
    /** How many more words a statement may show that is no query; negative for a query. */
    private int wordsLeft = -1;

    /** An open bracket. */
    private static final class Group {
        final int start;
        final boolean isList;
        boolean onlyValues = true;
        boolean hasComma;

        Group(int start, boolean isList) {
            this.start = start;
            this.isList = isList;
        }
    }

    private SqlShape(String sql, Dialect dialect) {
        this.sql = sql;
        this.dialect = dialect;
    }

    static String of(String sql, Dialect dialect) {
        SqlShape reading = new SqlShape(sql, dialect);
        while (reading.at < sql.length()) {
            if (reading.shape.length() > LONGEST || !reading.takeToken()) {
                return (reading.shape + " " + DROPPED).strip();
            }
        }
        return reading.shape.toString();
    }

    /** False where the rest must be dropped. */
    private boolean takeToken() {
        char next = sql.charAt(at);
        if (next <= ' ' || Character.isWhitespace(next)) {
            at++;
            spaced = true;
            return true;
        }
        if (Character.isDigit(next) || (next == '.' && Character.isDigit(charAt(at + 1)))) {
            return number();
        }
        if (Character.isLetter(next) || next == '_') {
            return word();
        }
        return switch (next) {
            case '\'' -> quoted('\'', false);
            case '"', '`' -> quoted(next, dialect.quotesNamesWith(next));
            case '[' -> bracket();
            case '(' -> open();
            case ')', ']' -> close();
            case '$' -> dollar();
            case '?' -> value(at + 1);
            case '-' -> charAt(at + 1) == '-' ? dashes() : sign();
            case '#' -> dialect == Dialect.MYSQL ? lineComment() : dialect != Dialect.UNKNOWN && sign();
            case '/' -> slash();
            case ';' -> sql.substring(++at).isBlank();
            case '\\' -> false;
            default -> next < 0x7F && sign();
        };
    }

    private boolean word() {
        int end = at;
        while (isWordPart(charAt(end))) {
            end++;
        }
        String word = end - at > LONGEST_KEYWORD ? "" : sql.substring(at, end).toLowerCase(Locale.ROOT);
        // Oracle's q'[...]' ends at a mark of its own.
        if (word.equals("identified") || (charAt(end) == '\'' && (word.equals("q") || word.equals("nq")))) {
            return false;
        }
        if (charAt(end) == '\'' && (word.length() == 1 || sql.charAt(at) == '_')) {
            at = end;
            return true;
        }
        if (word.equals("true")
                || word.equals("false")
                || (word.equals("null") && !groups.isEmpty() && endsWithAny("(,"))) {
            return value(end);
        }
        if (firstWord) {
            firstWord = false;
            wordsLeft = QUERIES.contains(word) ? -1 : 2;
        }
        if (wordsLeft >= 0 && !endsWithAny(".") && wordsLeft-- == 0) {
            return false;
        }
        for (int index = at; index < end; index++) {
            if (sql.charAt(index) == '$' && (dialect == Dialect.UNKNOWN || charAt(index + 1) == '$')) {
                return false;
            }
        }
        append(at, end);
        lastWord = word;
        return true;
    }

    private boolean number() {
        int end = at;
        while (Character.isLetterOrDigit(charAt(end))
                || charAt(end) == '.'
                || charAt(end) == '_'
                || ("+-".indexOf(charAt(end)) >= 0
                        && "eE".indexOf(charAt(end - 1)) >= 0
                        && Character.isDigit(charAt(end + 1)))) {
            end++;
        }
        // Letters that run into a quote may be its prefix.
        return charAt(end) != '\'' && value(end);
    }

    private boolean quoted(char closing, boolean isName) {
        boolean plain = true;
        int backslashes = 0;
        for (int end = at + 1; end < sql.length(); end++) {
            char next = sql.charAt(end);
            if (next != closing) {
                backslashes = next == '\\' ? backslashes + 1 : 0;
                plain &= isWordPart(next) || next == ' ';
            } else if (backslashes % 2 == 1 && dialect.mayEscapeWithBackslash() && !isEscapeClause(end)) {
                return false;
            } else if (charAt(end + 1) == closing) {
                end++;
                plain = false;
                backslashes = 0;
            } else if (isName && plain && wordsLeft < 0 && !firstWord && end - at <= LONGEST_NAME) {
                return append(at, end + 1);
            } else {
                return value(end + 1);
            }
        }
        return false;
    }

    /** Hibernate writes {@code escape '\'}, which PostgreSQL takes as one character or refuses. */
    private boolean isEscapeClause(int end) {
        return dialect == Dialect.POSTGRESQL
                && lastWord.equals("escape")
                && end == at + 2
                && (charAt(end + 1) <= ' ' || charAt(end + 1) == ')');
    }

    /** In some modes of other databases, a name in brackets may hold a quote. */
    private boolean bracket() {
        if (dialect.quotesNamesWith('[')) {
            return quoted(']', true);
        }
        int end = at + 1;
        while (isWordPart(charAt(end)) || " ,?".indexOf(charAt(end)) >= 0) {
            end++;
        }
        return (dialect == Dialect.POSTGRESQL || (charAt(end) == ']' && charAt(end + 1) != ']')) && open();
    }

    private boolean dollar() {
        if (Character.isDigit(charAt(at + 1))) {
            at++;
            return number();
        }
        int end = at + 1;
        while (Character.isLetterOrDigit(charAt(end)) || charAt(end) == '_') {
            end++;
        }
        if (charAt(end) != '$' || !dialect.hasDollarQuotes() || end - at > LONGEST_NAME) {
            return false;
        }
        String tag = sql.substring(at, end + 1);
        int closing = sql.indexOf(tag, end + 1);
        return closing >= 0 && value(closing + tag.length());
    }

    /** MySQL reads {@code 5--3} as a subtraction. */
    private boolean dashes() {
        return (charAt(at + 2) <= ' ' || (dialect != Dialect.MYSQL && dialect != Dialect.UNKNOWN)) && lineComment();
    }

    private boolean slash() {
        if (charAt(at + 1) == '/') {
            return dialect == Dialect.H2 && lineComment();
        }
        if (charAt(at + 1) != '*') {
            return sign();
        }
        int end = sql.indexOf("*/", at + 2);
        // Some databases nest comments, and MySQL runs those that begin with an exclamation mark.
        if (end < 0 || sql.lastIndexOf("/*", end) != at || charAt(at + 2) == '!' || sql.startsWith("M!", at + 2)) {
            return false;
        }
        at = end + 2;
        spaced = true;
        return true;
    }

    /** Databases differ on whether a lone carriage return ends it. */
    private boolean lineComment() {
        while (at < sql.length() && sql.charAt(at) != '\n') {
            if (sql.charAt(at++) == '\r' && at < sql.length() && sql.charAt(at) != '\n') {
                return false;
            }
        }
        return true;
    }

    private boolean sign() {
        char sign = sql.charAt(at);
        if (sign == '-' && Character.isDigit(charAt(at + 1)) && endsWithAny("(,=<>[")) {
            at++;
            return true;
        }
        Group group = groups.peek();
        if (sign != ',') {
            return append(at, at + 1);
        }
        if (group != null) {
            group.hasComma = true;
        }
        at++;
        shape.append(',');
        spaced = true;
        lastWord = "";
        return true;
    }

    private boolean value(int end) {
        Group group = groups.peek();
        at = end;
        lastWord = "";
        if (group != null && group.onlyValues && shape.length() > group.start + 1) {
            // However long a list is, it takes no more room than one value.
            shape.setLength(group.start + 2);
            spaced = false;
        } else {
            separate();
            shape.append('?');
        }
        return true;
    }

    private boolean open() {
        if (groups.size() == DEEPEST_NESTING) {
            return false;
        }
        boolean isList = BEFORE_A_LIST.contains(lastWord)
                || (endsWithAny(",") && shape.length() > 1 && shape.charAt(shape.length() - 2) == ')');
        append(at, at + 1);
        groups.push(new Group(shape.length() - 1, isList));
        return true;
    }

    private boolean close() {
        Group group = groups.poll();
        char closing = sql.charAt(at++);
        spaced = false;
        lastWord = "";
        if (group != null && group.onlyValues && shape.length() > group.start + 1 && (group.isList || group.hasComma)) {
            shape.setLength(group.start + 1);
            shape.append(DROPPED);
        }
        shape.append(closing);
        if (group != null && group.isList) {
            // Rows that are alike are one.
            int length = shape.length() - group.start;
            int before = group.start - 2 - length;
            if (before >= 0 && shape.substring(before, group.start).equals(shape.substring(group.start) + ", ")) {
                shape.setLength(group.start - 2);
            }
        }
        return true;
    }

    private boolean append(int from, int end) {
        separate();
        shape.append(sql, from, end);
        at = end;
        lastWord = "";
        Group group = groups.peek();
        if (group != null) {
            group.onlyValues = false;
        }
        return true;
    }

    private void separate() {
        if (spaced && !shape.isEmpty() && !endsWithAny("([")) {
            shape.append(' ');
        }
        spaced = false;
    }

    private boolean endsWithAny(String characters) {
        return !shape.isEmpty() && characters.indexOf(shape.charAt(shape.length() - 1)) >= 0;
    }

    private char charAt(int index) {
        return index < sql.length() ? sql.charAt(index) : '\0';
    }

    private static boolean isWordPart(char next) {
        return Character.isLetterOrDigit(next) || next == '_' || next == '$';
    }
}
