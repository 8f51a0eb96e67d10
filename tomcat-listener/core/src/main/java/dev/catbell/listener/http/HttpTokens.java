package dev.catbell.listener.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catbell.common.CatbellException;
import dev.catbell.listener.host.ListenerSettings;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.Optional;

/** The two tokens of the HTTP entry. */
final class HttpTokens {
    private static final int SHORTEST = 24;
    private static final int FEWEST_DIFFERENT_CHARACTERS = 8;

    private final Optional<byte[]> full;
    private final Optional<byte[]> read;

    /** Refuses tokens that could be guessed. */
    HttpTokens(ListenerSettings settings) {
        full = strong(settings, "httpToken");
        read = strong(settings, "httpReadToken");
        if (settings.get("httpToken").equals(settings.get("httpReadToken"))) {
            throw new CatbellException("httpToken and httpReadToken are the same. Give each its own.");
        }
    }

    /** Whom an Authorization header shows; nobody if its token is wrong. */
    Optional<CallerAccess> callerOf(String authorization) {
        byte[] given = tokenIn(authorization.strip()).getBytes(UTF_8);
        boolean isFull =
                full.filter(token -> MessageDigest.isEqual(given, token)).isPresent();
        boolean isRead =
                read.filter(token -> MessageDigest.isEqual(given, token)).isPresent();
        return isFull || isRead ? Optional.of(new CallerAccess(!isFull, CallerAccess.Way.HTTP)) : Optional.empty();
    }

    private static String tokenIn(String authorization) {
        String[] parts = authorization.split(" +", 2);
        if (parts.length == 2 && parts[0].equalsIgnoreCase("Bearer")) {
            return parts[1];
        }
        try {
            String pair = parts.length == 2 && parts[0].equalsIgnoreCase("Basic")
                    ? new String(Base64.getDecoder().decode(parts[1]), UTF_8)
                    : "";
            return pair.substring(pair.indexOf(':') + 1);
        } catch (IllegalArgumentException notBase64) {
            return "";
        }
    }

    private static Optional<byte[]> strong(ListenerSettings settings, String attribute) {
        return settings.get(attribute).map(token -> {
            // A placeholder that Tomcat could not fill in is known to whoever reads server.xml.
            if (token.length() < SHORTEST
                    || token.chars().distinct().count() < FEWEST_DIFFERENT_CHARACTERS
                    || token.contains("${")) {
                throw new CatbellException(attribute + " is too weak, or an unresolved placeholder. Use " + SHORTEST
                        + " or more random characters, as from 'openssl rand -hex 32'.");
            }
            return token.getBytes(UTF_8);
        });
    }
}
