package dev.catbell.client.internal.exec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.catbell.client.connect.LinkException;
import java.io.IOException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Optional;

/** Reads the JSON that a tool prints. */
final class ToolJson {
    private static final ObjectMapper JSON = new ObjectMapper();

    private ToolJson() {}

    /** One value, or one on each line. */
    static List<JsonNode> run(ExecTools tools, List<String> command) {
        String output = tools.output(command);
        // A wrapper script may greet first.
        try (MappingIterator<JsonNode> values =
                JSON.readerFor(JsonNode.class).readValues(output.replaceFirst("(?ms)\\A.*?^(?=\\{)", ""))) {
            return values.readAll();
        } catch (IOException e) {
            throw new LinkException(
                    command.get(0) + " did not answer in JSON. Check that it is the real " + command.get(0) + ".", e);
        }
    }

    /** A time as the engines write it. */
    static Optional<Instant> time(JsonNode text) {
        try {
            return Optional.of(OffsetDateTime.parse(text.asText()).toInstant());
        } catch (DateTimeParseException none) {
            return Optional.empty();
        }
    }
}
