package dev.catbell.client.config;

/** Lines for a {@code .properties} file that SAP Commerce reads back as they were meant. */
public final class PropertiesText {
    private PropertiesText() {}

    /** {@code key=value} in plain ASCII. A {@code #} gets the two backslashes that the platform wants. */
    public static String line(String key, String value) {
        String escapedKey = escape(key).replaceAll("[ =:#!]", "\\\\$0");
        String escapedValue = escape(value.replace("#", "\\#"));
        return escapedKey + "=" + (escapedValue.startsWith(" ") ? "\\" : "") + escapedValue;
    }

    /** A comment that stays on one line. */
    public static String comment(String text) {
        return "# " + escape(text);
    }

    private static String escape(String text) {
        StringBuilder escaped = new StringBuilder();
        text.chars()
                .forEach(c -> escaped.append(
                        switch (c) {
                            case '\\' -> "\\\\";
                            case '\n' -> "\\n";
                            case '\r' -> "\\r";
                            case '\t' -> "\\t";
                            default -> c < ' ' || c > '~' ? String.format("\\u%04X", c) : Character.toString(c);
                        }));
        return escaped.toString();
    }
}
