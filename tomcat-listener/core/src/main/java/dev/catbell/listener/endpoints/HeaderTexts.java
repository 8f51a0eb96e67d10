package dev.catbell.listener.endpoints;

import org.apache.tomcat.util.buf.MessageBytes;
import org.jspecify.annotations.Nullable;

/**
 * Gives the values of sent headers as text. Tomcat has turned them into bytes by then, and comparing those with a text
 * that was seen before is cheaper than decoding them. Threads may overwrite each other's entries, which does no harm.
 */
final class HeaderTexts {
    private final @Nullable String[] lastByLength = new String[128];

    String of(MessageBytes value) {
        int length = value.getLength();
        if (length >= lastByLength.length) {
            return value.toString();
        }
        String text = lastByLength[length];
        if (text == null || !value.equals(text)) {
            text = value.toString();
            lastByLength[length] = text;
        }
        return text;
    }
}
