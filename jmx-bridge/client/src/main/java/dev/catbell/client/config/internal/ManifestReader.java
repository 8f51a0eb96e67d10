package dev.catbell.client.config.internal;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.catbell.client.config.internal.CloudManifest.Audience;
import dev.catbell.common.CatbellException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Reads one {@code manifest.json}. An error names the place and never a value, which may be a password. */
final class ManifestReader {
    private final Path file;
    private final List<CloudManifest.Property> properties = new ArrayList<>();
    private final List<CloudManifest.PropertyFile> files = new ArrayList<>();
    private final Set<String> aspects = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    private final List<String> personas = new ArrayList<>(CloudManifest.STANDARD_PERSONAS);

    ManifestReader(Path file) {
        this.file = file;
    }

    CloudManifest read(String text) {
        JsonNode root = parse(text);
        if (!isCoreManifest(root)) {
            throw new CatbellException(
                    member(root, "applications").isArray()
                            ? file + " lists JavaScript storefronts, which have no properties. Name"
                                    + " core-customize/manifest.json."
                            : file + " is JSON, but not the manifest of an SAP Commerce Cloud repository. Name that"
                                    + " manifest, or a .properties file.");
        }
        readProperties(root, "", "");
        each(root, "", "aspects", (aspect, place) -> readProperties(aspect, place, required(aspect, place, "name")));
        JsonNode useConfig = member(root, "useConfig");
        if (!useConfig.isMissingNode() && !useConfig.isObject()) {
            throw mistake("useConfig must be an object.");
        }
        each(
                useConfig,
                "useConfig.",
                "properties",
                (entry, place) -> files.add(new CloudManifest.PropertyFile(
                        location(required(entry, place, "location"), place),
                        audience(optional(entry, place, "aspect"), optional(entry, place, "persona")))));
        return new CloudManifest(
                file, List.copyOf(properties), List.copyOf(files), List.copyOf(aspects), List.copyOf(personas));
    }

    private static boolean isCoreManifest(JsonNode root) {
        return Stream.of("commerceSuiteVersion", "useConfig")
                        .anyMatch(name -> !member(root, name).isMissingNode())
                || Stream.of("properties", "aspects")
                        .anyMatch(name -> member(root, name).isArray());
    }

    private void readProperties(JsonNode owner, String ownerPlace, String aspect) {
        if (!aspect.isEmpty()) {
            aspects.add(aspect);
        }
        each(owner, ownerPlace, "properties", (entry, place) -> {
            String key = required(entry, place, "key");
            JsonNode value = member(entry, "value");
            if (!value.isValueNode()) {
                throw mistake(place + "value, for " + key + ", must be a text. For an empty one, write \"\".");
            }
            properties.add(new CloudManifest.Property(
                    key,
                    value.asText(),
                    optional(entry, place, "secret").equalsIgnoreCase("true"),
                    audience(aspect, optional(entry, place, "persona"))));
        });
    }

    private Audience audience(String aspect, String persona) {
        if (!aspect.isEmpty()) {
            aspects.add(aspect);
        }
        if (!persona.isEmpty() && personas.stream().noneMatch(persona::equalsIgnoreCase)) {
            personas.add(persona);
        }
        return new Audience(aspect, persona);
    }

    private Path location(String written, String place) {
        try {
            return file.resolveSibling(written.replace('\\', '/').replaceFirst("^/+", ""))
                    .normalize();
        } catch (InvalidPathException e) {
            throw mistake(place + "location is not a path.");
        }
    }

    /** Hands over each object of a list, with its place for errors, such as {@code aspects[2].}. */
    private void each(JsonNode owner, String ownerPlace, String name, BiConsumer<JsonNode, String> action) {
        JsonNode list = member(owner, name);
        if (!list.isMissingNode() && !list.isArray()) {
            throw mistake(ownerPlace + name + " must be a list in square brackets.");
        }
        for (int index = 0; index < list.size(); index++) {
            action.accept(list.get(index), ownerPlace + name + "[" + index + "].");
        }
    }

    private String required(JsonNode owner, String place, String name) {
        String text = optional(owner, place, name);
        if (text.isEmpty()) {
            throw mistake(place + name + " is missing.");
        }
        return text;
    }

    private String optional(JsonNode owner, String place, String name) {
        JsonNode value = member(owner, name);
        if (value.isContainerNode()) {
            throw mistake(place + name + " must be a text.");
        }
        return value.asText().strip();
    }

    /** A member in any letter case. One that is null counts as missing. */
    private static JsonNode member(JsonNode owner, String name) {
        return owner.propertyStream()
                .filter(member -> member.getKey().strip().equalsIgnoreCase(name))
                .map(Map.Entry::getValue)
                .filter(value -> !value.isNull())
                .findFirst()
                .orElse(MissingNode.getInstance());
    }

    private JsonNode parse(String text) {
        try {
            return JsonMapper.builder()
                    .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .enable(
                            DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS,
                            DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
                    .build()
                    .readTree(text);
        } catch (StreamConstraintsException e) {
            throw new CatbellException(
                    file
                            + " is nested too deeply, or has too long a value, for a manifest. Check that it is the right file.");
        } catch (JsonProcessingException e) {
            // Jackson's own message quotes the text at fault, so neither it nor the exception is passed on.
            JsonLocation at = e.getLocation();
            String place = at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
            throw new CatbellException(
                    e.getOriginalMessage().startsWith("Duplicate field")
                            ? file + " has the same name twice in one object" + place + ". Remove one of them."
                            : file + " is not valid JSON" + place + ". Check the quotes, commas and brackets there.");
        }
    }

    private CatbellException mistake(String problem) {
        return new CatbellException(file + ": " + problem + " Correct the manifest.");
    }
}
