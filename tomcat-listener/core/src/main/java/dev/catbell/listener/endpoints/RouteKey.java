package dev.catbell.listener.endpoints;

import java.util.stream.Stream;
import org.apache.catalina.Container;
import org.apache.catalina.Wrapper;
import org.jspecify.annotations.Nullable;

/**
 * What a request and an operation have in common.
 *
 * @param pattern as Spring has it: without context and servlet path
 */
record RouteKey(String webapp, String servlet, String pattern, String method) {
    /** The method of a mapping that names none. */
    static final String ANY = "ANY";

    /** The whole path of a pattern of this servlet. */
    static String path(String webapp, @Nullable Container servlet, String pattern) {
        String[] mappings = servlet instanceof Wrapper wrapper ? wrapper.findMappings() : new String[0];
        String prefix = Stream.of(mappings)
                .filter(mapping -> mapping.endsWith("/*"))
                .findFirst()
                .map(mapping -> mapping.substring(0, mapping.length() - 2))
                .orElse("");
        return (webapp.equals("/") ? "" : webapp) + prefix + pattern;
    }

    RouteKey with(String otherMethod) {
        return new RouteKey(webapp, servlet, pattern, otherMethod);
    }
}
