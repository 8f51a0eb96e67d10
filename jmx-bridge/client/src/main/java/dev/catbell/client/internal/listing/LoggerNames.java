package dev.catbell.client.internal.listing;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.Set;

/** How loggers' names nest. */
final class LoggerNames {
    static final String ROOT = "root";

    private LoggerNames() {}

    /** The name without its last part. A dot in brackets, as in Tomcat's {@code [www.shop.example]}, divides nothing. */
    static String parentOf(String name) {
        int brackets = 0;
        for (int index = name.length() - 1; index > 0; index--) {
            char character = name.charAt(index);
            if (character == ']') {
                brackets++;
            } else if (character == '[') {
                brackets = Math.max(0, brackets - 1);
            } else if (character == '.' && brackets == 0) {
                return name.substring(0, index);
            }
        }
        return ROOT;
    }

    /** Sorts the root first, and each name directly before its children, also where names differ only in letter case. Among siblings, the preferred come first. */
    static String sortKey(String name, Set<String> preferred) {
        if (name.equals(ROOT)) {
            return "";
        }
        Deque<String> parts = new ArrayDeque<>();
        for (String rest = name; !rest.equals(ROOT); rest = parentOf(rest)) {
            String parent = parentOf(rest);
            String part = parent.equals(ROOT) ? rest : rest.substring(parent.length());
            parts.addFirst((preferred.contains(rest) ? "a" : "b") + part.toLowerCase(Locale.ROOT) + '\1' + part + '\0');
        }
        return String.join("", parts);
    }
}
