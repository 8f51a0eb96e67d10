package dev.catbell.client.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.catbell.common.CatbellException;
import dev.catbell.common.files.AtomicFiles;
import dev.catbell.common.files.FileErrors;
import dev.catbell.common.files.TextFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Reads and writes the JSON files that the app stores. Each carries a {@code version}; a missing one means 1. */
public final class JsonFiles {
    static final int MAX_MEGABYTES = 16;

    private static final String VERSION = "version";
    private static final int MAX_NESTING = 50;
    private static final ObjectMapper JSON = JsonMapper.builder(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(MAX_NESTING)
                            .build())
                    .build())
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_PROPERTIES, MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
            .enable(DeserializationFeature.ACCEPT_SINGLE_VALUE_AS_ARRAY, DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    private JsonFiles() {}

    /**
     * Reads a file into a record.
     *
     * @param version the newest version of this format
     * @throws CatbellException naming the file, the place and the mistake
     */
    public static <T> T read(Path file, Class<T> type, int version, Consumer<String> warnings) {
        TextFile saved = TextFile.read(file, MAX_MEGABYTES);
        saved.doubt(file).ifPresent(warnings);
        try {
            if (!(JSON.readTree(saved.text()) instanceof ObjectNode tree)) {
                throw new CatbellException(file + " does not hold a JSON object. Check that it is the right file.");
            }
            int found = takeVersion(tree);
            if (found > version) {
                throw new CatbellException(file + " has format version " + found + ", and this Catbell reads up to "
                        + version + ". Update Catbell.");
            }
            return JSON.treeToValue(tree, type);
        } catch (JsonProcessingException e) {
            throw new CatbellException(file + JsonErrors.describe(e) + " Correct the file; it was left as it is.", e);
        }
    }

    /** Writes a record to a file that only its owner can read. */
    public static void write(Path file, Object value, int version) {
        try {
            AtomicFiles.writePrivate(file, text(value, version).getBytes(UTF_8));
        } catch (IOException e) {
            throw FileErrors.explain("write", file, e);
        }
    }

    /** A record as the text of a file. */
    public static String text(Object value, int version) {
        ObjectNode tree = JSON.createObjectNode().put(VERSION, version);
        tree.setAll(JSON.<ObjectNode>valueToTree(value));
        return tree.toPrettyString() + "\n";
    }

    private static int takeVersion(ObjectNode tree) {
        List<String> spellings = tree.propertyStream()
                .map(Map.Entry::getKey)
                .filter(VERSION::equalsIgnoreCase)
                .toList();
        return spellings.stream()
                .map(tree::remove)
                .mapToInt(version -> version.asInt(1))
                .max()
                .orElse(1);
    }
}
