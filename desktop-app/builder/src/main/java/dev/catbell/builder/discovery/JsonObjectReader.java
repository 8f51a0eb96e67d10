package dev.catbell.builder.discovery;

import com.fasterxml.jackson.databind.JsonNode;
import dev.catbell.builder.files.JsonFile;
import dev.catbell.builder.process.BuildHost;
import dev.catbell.builder.recipe.Glob;
import dev.catbell.builder.recipe.ProcessCommand;
import dev.catbell.common.CatbellException;
import dev.catbell.common.text.Durations;
import dev.catbell.common.text.Spelling;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** One object of {@code catbell.json}. Keys may be in any letter case; unknown ones and wrong types are refused. */
final class JsonObjectReader {
    private final String place;
    private final Map<String, JsonNode> values = new HashMap<>();

    /** {@code place} says in errors where the object is. */
    JsonObjectReader(JsonNode object, String place, List<String> known) {
        this.place = place;
        if (!object.isObject()) {
            throw wrong("expected an object. Write its settings between { and }.");
        }
        for (Map.Entry<String, JsonNode> field : object.properties()) {
            String written = field.getKey().strip();
            String key = known.stream()
                    .filter(written.replaceAll("[-_ ]", "")::equalsIgnoreCase)
                    .findFirst()
                    .orElseThrow(
                            () -> wrong("\"" + written + "\" is not a setting." + Spelling.didYouMean(written, known)
                                    + " The settings are " + String.join(", ", known) + "."));
            if (!field.getValue().isNull() && values.put(key, field.getValue()) != null) {
                throw wrong("\"" + key + "\" is given twice. Remove one.");
            }
        }
    }

    Optional<JsonNode> node(String key) {
        return Optional.ofNullable(values.get(key));
    }

    Optional<String> text(String key) {
        return node(key).map(value -> textOf(key, value));
    }

    /** A list of texts, for which a single text may stand. */
    List<String> texts(String key) {
        return node(key).stream()
                .flatMap(value -> value.isArray() ? value.valueStream() : Stream.of(value))
                .map(value -> textOf(key, value))
                .toList();
    }

    /** One of some words, in lower case. */
    Optional<String> choice(String key, List<String> choices) {
        return text(key)
                .map(written -> choices.stream()
                        .filter(written.replaceAll("[-_ ]", "")::equalsIgnoreCase)
                        .findFirst()
                        .orElseThrow(() -> wrong("\"" + key + "\" cannot be \"" + written + "\". Write one of "
                                + String.join(", ", choices) + ".")));
    }

    /** A command: text for the shell, or a list of words for none. */
    Optional<ProcessCommand> command(String key, BuildHost host) {
        return node(key).map(value -> {
            List<String> words = texts(key);
            if (words.isEmpty()) {
                throw wrong("\"" + key + "\" is empty. Name a program, or remove it.");
            }
            return value.isArray() ? ProcessCommand.of(words) : host.shell(words.get(0));
        });
    }

    Optional<Boolean> flag(String key) {
        return choice(key, List.of("true", "false")).map(Boolean::parseBoolean);
    }

    Optional<Duration> duration(String key) {
        return text(key)
                .map(written -> Durations.tryParse(written)
                        .orElseThrow(() -> wrong("\"" + key + "\" cannot be \"" + written
                                + "\". Write a whole number and a unit, such as \"15m\".")));
    }

    Optional<Path> path(String key, Path base) {
        return globs(key, base).stream().findFirst().map(Glob::base);
    }

    List<Glob> globs(String key, Path base) {
        try {
            return Glob.parseAll(base, texts(key));
        } catch (InvalidPathException e) {
            throw wrong("\"" + key + "\" is not a path: " + e.getReason() + ". Write it with forward slashes.");
        }
    }

    Map<String, String> variables(String key) {
        Map<String, String> variables = new TreeMap<>();
        node(key).ifPresent(object -> {
            if (!object.isObject()
                    || object.propertyStream()
                            .anyMatch(field -> !field.getKey().matches("[^=\\x00]+")
                                    || !JsonFile.isScalar(field.getValue())
                                    || field.getValue().asText().indexOf(0) >= 0)) {
                throw wrong("\"" + key + "\" must hold names and texts, such as {\"NODE_ENV\": \"production\"}.");
            }
            object.properties()
                    .forEach(field -> variables.put(
                            field.getKey().strip(), field.getValue().asText()));
        });
        return variables;
    }

    CatbellException wrong(String problem) {
        return new CatbellException(place + ": " + problem);
    }

    private String textOf(String key, JsonNode value) {
        if (!JsonFile.isScalar(value) || value.asText().isBlank()) {
            throw wrong("\"" + key + "\" must be text that is not empty. Give it a value, or remove it.");
        }
        return value.asText().strip();
    }
}
