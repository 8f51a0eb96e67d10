package dev.catbell.client.openapi;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.catbell.client.store.JsonErrors;
import dev.catbell.common.CatbellException;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.stream.Stream;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** Reads JSON or YAML into one kind of tree, within limits. YAML is only composed, so no tag in it builds an object. */
final class DocumentReader {
    private static final int MAX_NESTING = 200;
    /** Bounds what YAML aliases can expand to. A real OCC document has about 100,000 values. */
    private static final int MAX_VALUES = 3_000_000;

    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private final String origin;
    private int values;

    /** {@code origin} names the document in errors. */
    DocumentReader(String origin) {
        this.origin = origin;
    }

    JsonNode read(String text) {
        String content = text.strip();
        if (content.startsWith("<")) {
            throw new CatbellException(
                    origin + " is HTML or XML, perhaps a login page. Save the JSON that api-docs returns.");
        }
        return Stream.of("{", "[", "//", "/*").anyMatch(content::startsWith) ? json(text) : yaml(text);
    }

    private JsonNode json(String text) {
        JsonFactory factory = JsonFactory.builder()
                .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(MAX_NESTING)
                        .build())
                .build();
        // Decimals stay as they are written, so that an export changes no number.
        ObjectMapper mapper = JsonMapper.builder(factory)
                .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
                .build();
        try (JsonParser parser = mapper.createParser(text)) {
            JsonNode root = requireNonNullElse(mapper.readTree(parser), NODES.missingNode());
            if (parser.nextToken() != null) {
                throw new JsonParseException(parser, "There is more text after the end of the document");
            }
            return root;
        } catch (StreamConstraintsException e) {
            throw tooLarge();
        } catch (JsonProcessingException e) {
            throw new CatbellException(origin + JsonErrors.describe(e) + " Correct it, or fetch it again.", e);
        } catch (IOException e) {
            throw new UncheckedIOException("Reading from a string cannot fail", e);
        }
    }

    private JsonNode yaml(String text) {
        LoaderOptions options = new LoaderOptions();
        options.setNestingDepthLimit(MAX_NESTING);
        options.setCodePointLimit(Integer.MAX_VALUE);
        options.setMaxAliasesForCollections(MAX_VALUES);
        options.setMergeOnCompose(true);
        try {
            Node root = new Yaml(options).compose(new StringReader(text));
            return root == null ? NODES.missingNode() : convert(root, 0);
        } catch (MarkedYAMLException e) {
            throw new CatbellException(
                    origin + ", line " + (e.getProblemMark().getLine() + 1) + ": " + e.getProblem()
                            + ". Correct the YAML.",
                    e);
        } catch (YAMLException e) {
            throw String.valueOf(e.getMessage()).contains("Nesting")
                    ? tooLarge()
                    : new CatbellException(origin + " is neither JSON nor YAML. Check that it is the right file.", e);
        }
    }

    private JsonNode convert(Node node, int depth) {
        if (depth > MAX_NESTING || ++values > MAX_VALUES) {
            throw tooLarge();
        }
        if (node instanceof MappingNode mapping) {
            ObjectNode object = NODES.objectNode();
            for (NodeTuple entry : mapping.getValue()) {
                object.set(convert(entry.getKeyNode(), depth + 1).asText(), convert(entry.getValueNode(), depth + 1));
            }
            return object;
        }
        if (node instanceof SequenceNode sequence) {
            ArrayNode array = NODES.arrayNode();
            sequence.getValue().forEach(item -> array.add(convert(item, depth + 1)));
            return array;
        }
        return scalar((ScalarNode) node);
    }

    /** By YAML 1.2, which OpenAPI prescribes: {@code no} and {@code 2024-01-01} are text. */
    private static JsonNode scalar(ScalarNode scalar) {
        String text = scalar.getValue();
        Tag tag = scalar.getTag();
        if (tag.equals(Tag.NULL)) {
            return NODES.nullNode();
        }
        if (tag.equals(Tag.BOOL) && text.matches("(?i)true|false")) {
            return NODES.booleanNode(Boolean.parseBoolean(text));
        }
        if ((tag.equals(Tag.INT) || tag.equals(Tag.FLOAT)) && text.matches("-?(0|[1-9]\\d{0,30})(\\.\\d{1,30})?")) {
            return NODES.numberNode(new BigDecimal(text));
        }
        return NODES.textNode(text);
    }

    private CatbellException tooLarge() {
        return new CatbellException(
                origin + " is nested deeper than " + MAX_NESTING + " levels, or expands to more than "
                        + MAX_VALUES / 1_000_000 + " million values. Check that it is the right file.");
    }
}
