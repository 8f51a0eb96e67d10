package dev.catbell.mcp.call;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A tool's answer: one JSON object of bounded size, which says what it has left out. */
public final class ToolReply {
    /** About 10,000 tokens. */
    static final int MOST_CHARACTERS = 40_000;

    private static final int MOST_WARNINGS = 20;

    private final ReplyObject facts = new ReplyObject();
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
        ObjectNode reply = facts.fields().deepCopy();
        if (!warnings.isEmpty()) {
            fill(reply, "warnings", List.copyOf(warnings), MOST_WARNINGS, MOST_CHARACTERS / 4);
        }
        lists.forEach((key, entries) -> fill(
                reply,
                key,
                entries,
                requireNonNull(limits.get(key)),
                MOST_CHARACTERS - reply.toString().length()));
        return reply.toString();
    }

    private static void fill(ObjectNode reply, String key, List<?> entries, int limit, int room) {
        ArrayNode kept = reply.putArray(key);
        int left = room;
        for (Object entry : entries.subList(0, Math.min(limit, entries.size()))) {
            JsonNode json = ReplyObject.json(entry);
            left -= json.toString().length() + 1;
            if (left < 0) {
                break;
            }
            kept.add(json);
        }
        if (kept.size() < entries.size()) {
            reply.put(key + "LeftOut", entries.size() - kept.size());
        }
    }
}
