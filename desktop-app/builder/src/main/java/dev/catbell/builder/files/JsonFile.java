package dev.catbell.builder.files;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.catbell.common.CatbellException;
import dev.catbell.common.files.FileErrors;
import dev.catbell.common.files.TextFile;
import java.io.IOException;
import java.nio.file.Path;

/** Reads a JSON object as people write it: in any encoding, with comments and trailing commas. */
public final class JsonFile {
    private static final int MAX_MEGABYTES = 4;
    private static final int MAX_DEPTH = 100;

    // A version such as 20.10 must keep its last digit.
    private static final ObjectReader READER = JsonMapper.builder(JsonFactory.builder()
                    .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(MAX_DEPTH)
                            .build())
                    .build())
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
            .build()
            .reader();

    private JsonFile() {}

    /**
     * Reads a file.
     *
     * @param uniqueKeys whether a repeated key is an error; otherwise the last one counts
     */
    public static JsonNode read(Path file, boolean uniqueKeys) {
        ObjectReader reader = uniqueKeys ? READER.with(StreamReadFeature.STRICT_DUPLICATE_DETECTION) : READER;
        try (JsonParser parser =
                reader.createParser(TextFile.read(file, MAX_MEGABYTES).text())) {
            if (parser.nextToken() == JsonToken.START_OBJECT) {
                JsonNode object = reader.readTree(parser);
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

    /** Whether a value is a text, a number or a flag, which people write with and without quotes. */
    public static boolean isScalar(JsonNode value) {
        return value.isValueNode() && !value.isNull();
    }
}
