package dev.catbell.client.caches;

import dev.catbell.api.endpoints.ResponseProfile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Judges the caching headers of a reply by what its path says it holds. */
final class HeaderRules {
    private static final Pattern PRIVATE_PATH =
            Pattern.compile("(?i)/(carts?|checkout|users?|orders?|my-account)(/|$)");
    private static final Pattern VOLATILE_PATH = Pattern.compile("/(?i:(future)?(stocks?|prices?))(?![a-z])");
    /** A run of at least eight hex digits, or eight mixed letters and digits, before a static file's extension. */
    private static final Pattern HASHED_ASSET = Pattern.compile(
            "[.-](?:[0-9a-f]{8,}|(?=\\w*\\d)(?=\\w*[A-Z])\\w{8})(?:\\.\\w+)?\\.(?:m?js|css|woff2?|ttf|svg|png|jpe?g|webp|avif|gif)$");

    private static final long LONG_SECONDS = 300;

    private HeaderRules() {}

    static List<Finding> check(String node, ResponseProfile reply) {
        Map<String, String> directives = directives(reply.cacheControl());
        String header = reply.cacheControl().isEmpty() ? "no Cache-Control" : "Cache-Control: " + reply.cacheControl();
        String seen = reply.count()
                + (reply.authenticated() ? " authenticated" : "")
                + (reply.count() == 1 ? " reply had " : " replies had ")
                + header;
        long freshSeconds = directives.containsKey("no-store") || directives.containsKey("no-cache")
                ? 0
                : Math.max(seconds(directives, "max-age"), seconds(directives, "s-maxage"));
        boolean hashed = HASHED_ASSET.matcher(reply.path()).find();
        List<Finding> findings = new ArrayList<>();
        if (!hashed && shareable(reply, directives)) {
            findings.add(new Finding(
                    Finding.Rule.PRIVATE_REPLY_SHAREABLE,
                    reply.path(),
                    List.of(node),
                    seen + ".",
                    "Send Cache-Control: no-store, or at least private."));
        }
        if (VOLATILE_PATH.matcher(reply.path()).find() && freshSeconds > LONG_SECONDS) {
            findings.add(new Finding(
                    Finding.Rule.VOLATILE_CACHED_LONG,
                    reply.path(),
                    List.of(node),
                    seen + ".",
                    "Send max-age=30, so that shoppers see changes soon."));
        }
        if (freshSeconds > 0 && !reply.validator() && !directives.containsKey("immutable")) {
            findings.add(new Finding(
                    Finding.Rule.NO_VALIDATOR,
                    reply.path(),
                    List.of(node),
                    seen + ", and neither ETag nor Last-Modified.",
                    "Add an ETag, so that an expired copy costs only a 304."));
        }
        if (hashed && !directives.containsKey("immutable")) {
            findings.add(new Finding(
                    Finding.Rule.ASSET_NOT_IMMUTABLE,
                    reply.path(),
                    List.of(node),
                    seen + ".",
                    "Send max-age=31536000, immutable: new content gets a new name."));
        }
        return findings;
    }

    /** Without any header a cache may store a reply by its own guess. For an authenticated request that takes a header. */
    private static boolean shareable(ResponseProfile reply, Map<String, String> directives) {
        if (directives.containsKey("no-store") || directives.containsKey("private")) {
            return false;
        }
        boolean invited = Stream.of("public", "s-maxage", "must-revalidate").anyMatch(directives::containsKey)
                || seconds(directives, "max-age") > 0;
        return reply.authenticated()
                ? invited
                : PRIVATE_PATH.matcher(reply.path()).find();
    }

    private static Map<String, String> directives(String header) {
        Map<String, String> directives = new HashMap<>();
        for (String directive : header.toLowerCase(Locale.ROOT).split(",", -1)) {
            String[] parts = directive.split("=", 2);
            directives.put(
                    parts[0].strip(),
                    parts.length == 1 ? "" : parts[1].replace("\"", "").strip());
        }
        return directives;
    }

    private static long seconds(Map<String, String> directives, String name) {
        String value = directives.getOrDefault(name, "");
        return value.matches("\\d{1,18}") ? Long.parseLong(value) : 0;
    }
}
