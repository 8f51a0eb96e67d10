package dev.catbell.listener;

import dev.catbell.common.text.Spelling;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Reads what follows the agent's jar: {@code nodeName=a;groups=b,c}. */
final class AgentOptions {
    private AgentOptions() {}

    /** The attributes. What is not one is left out and warned of, without its value, which may be a secret. */
    static Map<String, String> parse(String options, Consumer<String> warn) {
        Map<String, String> attributes = new HashMap<>();
        for (String option : options.split(";", -1)) {
            String[] pair = option.split("=", 2);
            String name = pair[0].strip();
            if (pair.length == 2 && names().stream().anyMatch(name::equalsIgnoreCase)) {
                attributes.put(name, pair[1]);
            } else if (pair.length == 2) {
                warn.accept("The agent has no option '" + name + "'." + Spelling.didYouMean(name, names()));
            } else if (!name.isEmpty()) {
                warn.accept("An option of the agent has no value. Write them as nodeName=a;groups=b,c.");
            }
        }
        return attributes;
    }

    private static List<String> names() {
        return Stream.of(CatbellAttributes.class.getMethods())
                .map(Method::getName)
                .filter(name -> name.startsWith("set"))
                .map(setter -> Character.toLowerCase(setter.charAt(3)) + setter.substring(4))
                .toList();
    }
}
