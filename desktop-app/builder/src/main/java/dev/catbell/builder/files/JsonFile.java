package dev.catbell.builder.files;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.catbell.common.CatbellException;
import dev.catbell.common.files.FileErrors;
import dev.catbell.common.files.TextFile;
import java.io.IOException;
import java.nio.file.Path;

/** Reads a JSON object as people write it: in any encoding, with comments and trailing commas. */
public final class JsonFile {
    private static final int MAX_MEGABYTES = 4;
    private static final int MAX_DEPTH = 100;

    private JsonFile() {}

    /**
     * Reads a file.
     *
     * @param uniqueKeys whether a repeated key is an error; otherwise the last one counts
     */
    public static JsonNode read(Path file, boolean uniqueKeys) {
        JsonFactory factory = JsonFactory.builder()
                .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
                .configure(StreamReadFeature.STRICT_DUPLICATE_DETECTION, uniqueKeys)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(MAX_DEPTH)
                        .build())
                .build();
        try (JsonParser parser =
                factory.createParser(TextFile.read(file, MAX_MEGABYTES).text())) {
            if (parser.nextToken() == JsonToken.START_OBJECT) {
                JsonNode object = tree(parser);
                if (parser.nextToken() == null) {
                    return object;
                }
            }
            throw new CatbellException(file + " must hold one JSON object, from { to }. Correct or remove the file.");
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            String place = at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
            String cause = e.getOriginalMessage().replaceAll("(?s) \\((?:start marker|for \\w+ starting) at .*", "");
            throw new CatbellException(file + " is not valid JSON" + place + ": " + cause + ". Correct the file.", e);
        } catch (IOException e) {
            throw FileErrors.explain("read", file, e);
        }
    }

    // An ObjectMapper would take longer to load than an unchanged front end takes to check.
    private static JsonNode tree(JsonParser parser) throws IOException {
        JsonNodeFactory nodes = JsonNodeFactory.instance;
        JsonToken token = parser.currentToken();
        if (token == JsonToken.START_OBJECT) {
            ObjectNode object = nodes.objectNode();
            for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
                parser.nextToken();
                object.set(key, tree(parser));
            }
            return object;
        }
        if (token == JsonToken.START_ARRAY) {
            ArrayNode array = nodes.arrayNode();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                array.add(tree(parser));
            }
            return array;
        }
        return token == JsonToken.VALUE_NULL ? nodes.nullNode() : nodes.textNode(parser.getText());
    }
}
