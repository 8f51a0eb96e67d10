package dev.catbell.acceptance.released;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/** Collects the keys of JSON outputs, each with its value's type, as facts for a {@link Snapshot}. */
public final class JsonKeys {
    private final Set<String> facts = new HashSet<>();

    /** Notes every key of what a command or a tool gave. */
    public JsonKeys note(String source, JsonNode output) {
        noteAt(source + " ", output);
        return this;
    }

    public Set<String> facts() {
        return facts;
    }

    private void noteAt(String path, JsonNode value) {
        // Whether a value is null can depend on the moment, so the key alone is a fact of its own.
        facts.add(path.strip());
        if (!value.isNull()) {
            facts.add(path.strip() + " is " + value.getNodeType().name().toLowerCase(Locale.ROOT));
        }
        if (value.isArray()) {
            value.valueStream().filter(JsonNode::isContainerNode).forEach(item -> noteAt(path + "[]", item));
        }
        value.properties().forEach(property -> noteAt(path + "." + property.getKey(), property.getValue()));
    }
}
