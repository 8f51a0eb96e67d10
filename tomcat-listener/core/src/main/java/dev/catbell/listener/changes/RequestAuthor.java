package dev.catbell.listener.changes;

import dev.catbell.listener.host.Reflect;
import java.security.Principal;
import java.util.stream.Stream;
import javax.security.auth.Subject;
import org.jspecify.annotations.Nullable;

/** Names the author of a request that gives none. */
public final class RequestAuthor {
    private RequestAuthor() {}

    /** The given author, on one line, or else the JMX user. */
    public static String or(@Nullable String author) {
        if (author == null || author.isBlank()) {
            return name();
        }
        String line = author.replaceAll("\\p{Cc}", " ");
        return line.substring(0, Math.min(line.length(), ChangeLimits.NAME_LENGTH));
    }

    static String name() {
        Subject subject = subject();
        return Stream.ofNullable(subject)
                .flatMap(known -> known.getPrincipals().stream())
                .map(Principal::getName)
                .findFirst()
                .map(user -> user + " (JMX)")
                .orElse("JMX");
    }

    @SuppressWarnings("removal") // Java 17 has only the old way, and Java 24 only the new.
    private static @Nullable Subject subject() {
        return Runtime.version().feature() > 17
                ? (Subject) Reflect.call(Subject.class, "current")
                : Subject.getSubject(java.security.AccessController.getContext());
    }
}
