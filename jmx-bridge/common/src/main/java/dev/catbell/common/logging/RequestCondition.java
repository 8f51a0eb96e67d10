package dev.catbell.common.logging;

import dev.catbell.common.CatbellException;
import dev.catbell.common.secrets.Secrets;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Which requests a level or a recording is for.
 *
 * @param subject the name of the header or cookie, the address, the prefix of the path, or the login
 * @param secret the value of the header or cookie; empty for the other types
 */
public record RequestCondition(Type type, String subject, String secret) {
    private static final int LONGEST_SUBJECT = 200;
    private static final int LONGEST_SECRET = 4000;
    private static final Pattern TOKEN = Pattern.compile("[\\w!$%&'*+.^`|~-]+");
    private static final Pattern IPV4 = Pattern.compile("(?:(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)(?:\\.(?!$)|$)){4}");
    private static final Pattern IPV6 = Pattern.compile("(?=.*:)[\\p{XDigit}:.]{2,45}");

    /** What of a request is looked at. */
    public enum Type {
        HEADER,
        COOKIE,
        IP,
        PATH,
        USER;

        /** Whether it has a name and a value. */
        public boolean hasSecret() {
            return this == HEADER || this == COOKIE;
        }

        /** As it is typed. */
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Checks the parts and gives them their one spelling. No message repeats a part, which may be a misplaced secret. */
    public RequestCondition {
        subject = subject.strip();
        secret = secret.strip();
        require(
                subject.length() <= LONGEST_SUBJECT && secret.length() <= LONGEST_SECRET,
                "The condition is too long. A name or path may have " + LONGEST_SUBJECT + " characters, and a value "
                        + LONGEST_SECRET + ".");
        require(
                (subject + secret).chars().noneMatch(Character::isISOControl),
                "The condition has a control character. Write it on one line.");
        if (type.hasSecret()) {
            require(
                    TOKEN.matcher(subject).matches(),
                    "The " + type + " needs a name of letters, digits and dashes, such as X-Debug.");
            require(!secret.isEmpty(), "The " + type + " needs a value. Write " + type + ":NAME=VALUE.");
            subject = type == Type.HEADER ? subject.toLowerCase(Locale.ROOT) : subject;
        } else if (type == Type.IP) {
            subject = address(subject)
                    .orElseThrow(() -> new CatbellException(
                            "That is not an IP address. Give one such as 192.0.2.7, not a name or a range."));
        } else if (type == Type.USER) {
            require(!subject.isEmpty(), "Name the login, as in user:ada@example.com.");
            subject = subject.toLowerCase(Locale.ROOT);
        } else {
            require(
                    subject.matches("/[^*?]*"),
                    "Give the beginning of a path, such as /occ/v2/carts, without a wildcard or a query.");
        }
        require(type.hasSecret() || secret.isEmpty(), "Only a header or a cookie has a value.");
    }

    /**
     * Reads {@code header:NAME=VALUE}, {@code cookie:NAME=VALUE}, {@code ip:ADDRESS}, {@code path:PREFIX} or {@code user:NAME}.
     *
     * @throws CatbellException if it is none of these
     */
    public static RequestCondition parse(String text) {
        String[] typeAndRest = text.strip().split(":", 2);
        Type type = Stream.of(Type.values())
                .filter(known -> typeAndRest.length == 2 && known.name().equalsIgnoreCase(typeAndRest[0]))
                .findFirst()
                .orElseThrow(() -> new CatbellException("Say which requests are meant with header:NAME=VALUE,"
                        + " cookie:NAME=VALUE, ip:ADDRESS, path:PREFIX or user:NAME."));
        String[] parts = typeAndRest[1].split("=", type.hasSecret() ? 2 : 1);
        return new RequestCondition(type, parts[0], parts.length == 2 ? parts[1] : "");
    }

    /**
     * Reads what {@link #key} has written.
     *
     * @param secret empty for a type that has none
     */
    public static RequestCondition ofKey(String key, String secret) {
        if (!namesASecret(key)) {
            require(secret.isEmpty(), "Only a header or a cookie has a value.");
            return parse(key);
        }
        require(!key.contains("="), "A header's or cookie's value belongs into the change's value, not into its key.");
        return parse(key.replaceFirst("#.*", "") + "=" + secret);
    }

    /** A {@link #key} as the condition is typed, with its secret masked. */
    public static String describeKey(String key) {
        return namesASecret(key) ? key.replaceFirst("[#=].*", "") + "=" + Secrets.MASK : key;
    }

    /** Its part of a change's key. A secret stands as its fingerprint, so that two people who use one header do not shadow each other. */
    public String key() {
        String named = type + ":" + subject;
        return named + (type.hasSecret() ? "#" + Secrets.fingerprint(named, secret) : "");
    }

    /** The one spelling of an IP address. It never asks a name server. */
    public static Optional<String> address(String text) {
        if (IPV4.matcher(text).matches()) {
            return Optional.of(text);
        }
        try {
            // In brackets, the JDK takes nothing but a literal.
            return IPV6.matcher(text).matches()
                    ? Optional.of(InetAddress.getByName("[" + text + "]").getHostAddress())
                    : Optional.empty();
        } catch (UnknownHostException malformed) {
            return Optional.empty();
        }
    }

    /** As it is typed, with the secret masked. */
    @Override
    public String toString() {
        return type + ":" + subject + (type.hasSecret() ? "=" + Secrets.MASK : "");
    }

    private static boolean namesASecret(String key) {
        return key.startsWith("header:") || key.startsWith("cookie:");
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new CatbellException(otherwise);
        }
    }
}
