package dev.catbell.mcp.call;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.catbell.common.secrets.Secrets;
import java.time.Instant;
import java.util.Collection;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A JSON object in a reply. Every text in it is masked and of bounded length, and what is empty is left out. */
public final class ReplyObject {
    static final int LONGEST_TEXT = 6000;

    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private final ObjectNode fields = NODES.objectNode();

    ReplyObject() {}

    /** An object with its first field. */
    public static ReplyObject of(String key, @Nullable Object value) {
        return new ReplyObject().and(key, value);
    }

    /** Adds a text, number, flag, time, enum, object or list, unless it is null or an empty list. */
    public ReplyObject and(String key, @Nullable Object value) {
        if (value != null && !(value instanceof Collection<?> items && items.isEmpty())) {
            fields.set(key, json(value));
        }
        return this;
    }

    /** Adds a text, unless it is empty. */
    public ReplyObject andUnlessEmpty(String key, String text) {
        return and(key, text.isEmpty() ? null : text);
    }

    /** Adds a time, unless it is the 0 that stands for never. */
    public ReplyObject andTime(String key, long epochMillis) {
        return and(key, epochMillis == 0 ? null : Instant.ofEpochMilli(epochMillis));
    }

    ObjectNode fields() {
        return fields;
    }

    static JsonNode json(Object value) {
        if (value instanceof ReplyObject object) {
            return object.fields;
        }
        if (value instanceof Collection<?> items) {
            ArrayNode array = NODES.arrayNode();
            items.forEach(item -> array.add(json(item)));
            return array;
        }
        if (value instanceof Boolean flag) {
            return NODES.booleanNode(flag);
        }
        if (value instanceof Double number) {
            return NODES.numberNode(number);
        }
        if (value instanceof Number number) {
            return NODES.numberNode(number.longValue());
        }
        if (value instanceof Enum<?> constant) {
            return NODES.textNode(constant.name().toLowerCase(Locale.ROOT).replace('_', '-'));
        }
        // Nodes mask what they send, but a build's output and an error's message have passed no node.
        return NODES.textNode(shortened(Secrets.maskInside(value.toString())));
    }

    /** Cuts out the middle, because a stack trace has its root cause at the end. */
    private static String shortened(String text) {
        if (text.length() <= LONGEST_TEXT) {
            return text;
        }
        int headEnd = wholeCharacterAt(text, LONGEST_TEXT / 2);
        int tailStart = wholeCharacterAt(text, text.length() - LONGEST_TEXT / 2);
        return text.substring(0, headEnd) + "\n[" + (tailStart - headEnd) + " characters left out]\n"
                + text.substring(tailStart);
    }

    private static int wholeCharacterAt(String text, int index) {
        return Character.isLowSurrogate(text.charAt(index)) ? index - 1 : index;
    }
}
