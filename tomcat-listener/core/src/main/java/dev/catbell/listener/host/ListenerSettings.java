package dev.catbell.listener.host;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * The listener's attributes, from wherever they were given. They are copied before any change is applied, so that no
 * config change can alter them.
 */
public final class ListenerSettings {
    private static final String PREFIX = "catbell.";

    private final List<Map<String, String>> sources = new CopyOnWriteArrayList<>();
    private final ServerLog log;

    /** Sources in falling order of precedence. */
    public ListenerSettings(
            Map<String, String> attributes,
            Map<?, ?> systemProperties,
            Map<String, String> environment,
            ServerLog log) {
        this.log = log;
        add(attributes, "");
        add(systemProperties, PREFIX);
        add(environment, "CATBELL_");
    }

    /** Adds the platform's {@code catbell.*} values, below all others. */
    public void fallBackOn(Map<String, String> platformConfig) {
        add(platformConfig, PREFIX);
    }

    /** A value without its outer spaces. A blank one counts as not given. */
    public Optional<String> get(String attribute) {
        String name = plain(attribute);
        for (Map<String, String> source : sources) {
            if (source.containsKey(name)) {
                return Optional.of(source.get(name));
            }
        }
        return Optional.empty();
    }

    /** The items of a value that is a comma list. */
    public List<String> list(String attribute) {
        return split(get(attribute).orElse(""));
    }

    public static List<String> split(String commaList) {
        Set<String> items = new LinkedHashSet<>();
        for (String item : commaList.split(",", -1)) {
            items.add(item.strip());
        }
        items.remove("");
        return List.copyOf(items);
    }

    /** A switch. A value that is neither yes nor no is warned of, and counts as the opposite of the default. */
    public boolean flag(String attribute, boolean byDefault) {
        String value = get(attribute).orElse(Boolean.toString(byDefault));
        return switch (value.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on", "1" -> true;
            case "false", "no", "off", "0" -> false;
            default -> {
                log.warn(attribute + "=\"" + value + "\" is taken as " + !byDefault + ". Write true or false.");
                yield !byDefault;
            }
        };
    }

    /** Whether any attribute is given whose name begins like this. */
    public boolean anyStartsWith(String beginning) {
        for (Map<String, String> source : sources) {
            for (String name : source.keySet()) {
                if (name.startsWith(beginning)) {
                    return true;
                }
            }
        }
        return false;
    }

    private void add(Map<?, ?> values, String prefix) {
        Map<String, String> source = new HashMap<>();
        for (Map.Entry<?, ?> entry : values.entrySet()) {
            if (entry.getKey() instanceof String key
                    && key.startsWith(prefix)
                    && entry.getValue() instanceof String value
                    && !value.isBlank()) {
                source.put(plain(key.substring(prefix.length())), value.strip());
            }
        }
        sources.add(source);
    }

    /** Makes {@code nodeName} and {@code NODE_NAME} the same. */
    private static String plain(String name) {
        return name.replace("_", "").toLowerCase(Locale.ROOT);
    }
}
