package dev.catbell.client.config;

import dev.catbell.common.CatbellException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.representer.Representer;
import org.yaml.snakeyaml.resolver.Resolver;

/** Reads a properties or YAML file into documents, as Spring Boot does. */
final class SpringFiles {
    private static final Pattern SEPARATOR = Pattern.compile("[#!]---[ \\t\\f]*+");
    private static final int MOST_KEYS = 200_000;
    private static final int DEEPEST = 50;

    private SpringFiles() {}

    /** A line of {@code #---} begins a new document, unless it is part of a comment. */
    static List<ConfigDocument> properties(Path file, String text, boolean boot) {
        List<StringBuilder> parts = new ArrayList<>(List.of(new StringBuilder()));
        char lastComment = ' ';
        boolean continued = false;
        for (String line : text.lines().toList()) {
            String bare = line.stripLeading();
            if (continued || !(bare.isEmpty() || bare.startsWith("#") || bare.startsWith("!"))) {
                parts.get(parts.size() - 1).append(line).append('\n');
                continued = endsInBackslash(line);
                lastComment = ' ';
            } else if (bare.isEmpty()) {
                lastComment = ' ';
            } else if (SEPARATOR.matcher(line).matches() && lastComment != line.charAt(0)) {
                parts.add(new StringBuilder());
            } else {
                // A comment right after a separator takes it back.
                if (parts.size() > 1 && parts.get(parts.size() - 1).isEmpty()) {
                    parts.remove(parts.size() - 1);
                }
                lastComment = bare.charAt(0);
            }
        }
        return documents(
                file,
                parts.stream()
                        .map(part -> PropertiesFile.parse(file, part.toString()))
                        .map(values -> boot ? withListsExpanded(values) : values)
                        .toList());
    }

    /** The error does not quote the file, which may hold secrets. */
    static List<ConfigDocument> yaml(Path file, String text) {
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(PropertiesFile.MAX_MEGABYTES << 20);
        DumperOptions unused = new DumperOptions();
        Yaml yaml =
                new Yaml(new SafeConstructor(options), new Representer(unused), unused, options, new NoTimestamps());
        List<Map<String, String>> parts = new ArrayList<>();
        try {
            for (Object document : yaml.loadAll(text)) {
                Map<String, String> values = new HashMap<>();
                if (document instanceof Map<?, ?>) {
                    flatten(values, "", document, 0);
                } else if (document != null) {
                    throw new YAMLException("not a mapping");
                }
                parts.add(values);
            }
        } catch (YAMLException | IllegalArgumentException e) {
            String line = e instanceof MarkedYAMLException marked && marked.getProblemMark() != null
                    ? " Check line " + (marked.getProblemMark().getLine() + 1) + "."
                    : " Check that it holds keys with values.";
            throw new CatbellException(file + " is not YAML that Spring Boot could read." + line);
        }
        return documents(file, parts);
    }

    private static List<ConfigDocument> documents(Path file, List<Map<String, String>> parts) {
        List<Map<String, String>> filled =
                parts.stream().filter(part -> !part.isEmpty()).toList();
        return IntStream.range(0, filled.size())
                .mapToObj(index -> ConfigDocument.of(
                        filled.get(index), file + (filled.size() == 1 ? "" : " (document #" + index + ")")))
                .toList();
    }

    private static void flatten(Map<String, String> values, String path, @Nullable Object value, int depth) {
        if (depth > DEEPEST || values.size() > MOST_KEYS) {
            throw new YAMLException("too large");
        }
        if (value instanceof Map<?, ?> map) {
            map.forEach((key, inner) -> {
                String name = key instanceof CharSequence ? key.toString() : "[" + key + "]";
                flatten(values, path + (path.isEmpty() || name.startsWith("[") ? "" : ".") + name, inner, depth + 1);
            });
        } else if (value instanceof Collection<?> items && !items.isEmpty()) {
            int index = 0;
            for (Object item : items) {
                flatten(values, path + "[" + index++ + "]", item, depth + 1);
            }
        } else {
            values.put(path, value == null || value instanceof Collection<?> ? "" : value.toString());
        }
    }

    /** {@code hosts[]=a,b} is short for two items. */
    private static Map<String, String> withListsExpanded(Map<String, String> written) {
        Map<String, String> values = new HashMap<>();
        written.forEach((key, value) -> {
            if (key.endsWith("[]")) {
                String[] items = value.split(",", -1);
                for (int index = 0; index < items.length; index++) {
                    values.put(key.substring(0, key.length() - 1) + index + "]", items[index].stripLeading());
                }
            } else {
                values.put(key, value);
            }
        });
        return values;
    }

    private static boolean endsInBackslash(String line) {
        int end = line.length();
        while (end > 0 && line.charAt(end - 1) == '\\') {
            end--;
        }
        return (line.length() - end) % 2 == 1;
    }

    /** Spring Boot leaves a date as it is written. */
    private static final class NoTimestamps extends Resolver {
        @Override
        public void addImplicitResolver(Tag tag, Pattern pattern, String first, int limit) {
            if (!tag.equals(Tag.TIMESTAMP)) {
                super.addImplicitResolver(tag, pattern, first, limit);
            }
        }
    }
}
