package dev.catbell.client.internal.text;

/** Text from a node must not steer a terminal, be it now or when a file is printed. All output passes through here. */
public final class PrintableText {
    private PrintableText() {}

    /**
     * The text with its control characters as escapes, apart from tabs and line ends. JSON and properties read those
     * escapes back as the same characters.
     */
    public static String of(String text) {
        StringBuilder shown = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            boolean lineEnd = c == '\n' || (c == '\r' && text.startsWith("\n", i + 1));
            if (Character.isISOControl(c) && !lineEnd && c != '\t') {
                shown.append(String.format("\\u%04X", (int) c));
            } else {
                shown.append(c);
            }
        }
        return shown.toString();
    }
}
