package dev.catbell.client.internal.output;

import static java.util.Objects.requireNonNull;

import dev.catbell.common.secrets.Secrets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A tool's answer: one JSON object of bounded size, which says what it has left out. Every text in it is masked and of
 * bounded length. Keys without a value, and empty lists inside an entry, are left out.
 */
public final class ToolReply {
    /** About 10,000 tokens. */
    static final int MOST_CHARACTERS = 40_000;

    private static final int MOST_WARNINGS = 20;
    private static final int LONGEST_TEXT = 6000;

    private final JsonObject facts = new JsonObject();
    private final Map<String, List<?>> lists = new LinkedHashMap<>();
    private final Map<String, Integer> limits = new LinkedHashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private boolean failed;

    /** The answer to a call that did nothing. */
    public static ToolReply error(String message) {
        return new ToolReply().fact("error", message).failedIf(true);
    }

    /** Adds a single value. */
    public ToolReply fact(String key, @Nullable Object value) {
        facts.and(key, value);
        return this;
    }

    /** Adds a listing, with the most important entries first. Earlier listings get their room first. */
    public ToolReply list(String key, List<?> entries, int limit) {
        lists.put(key, entries);
        limits.put(key, limit);
        return this;
    }

    /** Adds a listing that only the size of the reply limits. */
    public ToolReply list(String key, List<?> entries) {
        return list(key, entries, entries.size());
    }

    /** Adds reasons why the answer may be incomplete. */
    public ToolReply warn(List<String> sentences) {
        warnings.addAll(sentences);
        return this;
    }

    /** Marks it as an error, if the condition holds. */
    public ToolReply failedIf(boolean condition) {
        failed |= condition;
        return this;
    }

    public boolean failed() {
        return failed;
    }

    /** The JSON text. A listing that was cut is followed by the number of entries that are missing. */
    public String text() {
        JsonObject reply = forAssistant(facts);
        if (!warnings.isEmpty()) {
            fill(reply, "warnings", List.copyOf(warnings), MOST_WARNINGS, MOST_CHARACTERS / 4);
        }
        lists.forEach((key, entries) -> fill(
                reply,
                key,
                entries,
                requireNonNull(limits.get(key)),
                MOST_CHARACTERS - JsonWriter.compact(reply).length()));
        return JsonWriter.compact(reply);
    }

    private static void fill(JsonObject reply, String key, List<?> entries, int limit, int room) {
        List<Object> kept = new ArrayList<>();
        int left = room;
        for (Object entry : entries.subList(0, Math.min(limit, entries.size()))) {
            Object shown = valueForAssistant(entry);
            left -= JsonWriter.compact(shown).length() + 1;
            if (left < 0) {
                break;
            }
            kept.add(shown);
        }
        reply.and(key, kept);
        if (kept.size() < entries.size()) {
            reply.and(key + "LeftOut", entries.size() - kept.size());
        }
    }

    private static JsonObject forAssistant(JsonObject object) {
        JsonObject shown = new JsonObject();
        object.fields().forEach((key, value) -> {
            if (value != null && !(value instanceof Collection<?> items && items.isEmpty())) {
                shown.and(key, valueForAssistant(value));
            }
        });
        return shown;
    }

    private static Object valueForAssistant(Object value) {
        if (value instanceof JsonObject object) {
            return forAssistant(object);
        }
        if (value instanceof Collection<?> items) {
            return items.stream().map(ToolReply::valueForAssistant).toList();
        }
        if (value instanceof Boolean || value instanceof Number || value instanceof Enum<?>) {
            return value;
        }
        // Nodes mask what they send, but a build's output and an error's message have passed no node.
        return shortened(Secrets.maskInside(value.toString()));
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
