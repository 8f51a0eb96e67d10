package dev.catbell.listener.http;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides who gets through the HTTP entry. */
final class RequestAuthorizer {
    private static final Pattern FORWARDED_PROTOCOL = Pattern.compile("(?i)\\bproto=\"?(\\w+)");
    private static final Pattern ORIGIN = Pattern.compile("(?i)^(https?://([^/?#]+))");
    private static final Pattern LOOPBACK = Pattern.compile("127(\\.\\d{1,3}){3}|(0:){7}1|::1");

    private final HttpTokens tokens;
    private final List<String> trustedOrigins;
    private final FailedAttempts failures = new FailedAttempts(System::nanoTime);

    RequestAuthorizer(HttpTokens tokens, List<String> trustedOrigins) {
        this.tokens = tokens;
        this.trustedOrigins = trustedOrigins;
    }

    /**
     * Checks a request.
     *
     * @param secure whether it reached this server over TLS
     * @param headers gives a header's value, or null
     */
    CallerAccess admit(String address, boolean secure, Function<String, @Nullable String> headers) throws HttpRefusal {
        if (!isPrivate(address, secure, headers)) {
            throw new HttpRefusal(403, "Use HTTPS. A proxy that ends TLS must send X-Forwarded-Proto.");
        }
        if (isFromForeignPage(headers)) {
            throw new HttpRefusal(
                    403, "Requests from another site's pages are refused. List a trusted console in httpOrigins.");
        }
        if (failures.isShutOut(address)) {
            throw new HttpRefusal(429, "Too many wrong tokens have come from this address. Wait a minute.");
        }
        // A console behind a login of its own, such as hawtio, sends the token in Jolokia's header.
        List<String> given = Stream.of("Authorization", "X-Jolokia-Authorization")
                .map(headers)
                .filter(Objects::nonNull)
                .toList();
        Optional<CallerAccess> caller = given.stream()
                .flatMap(header -> tokens.callerOf(header).stream())
                .findFirst();
        if (caller.isEmpty() && !given.isEmpty()) {
            failures.add(address);
        }
        return caller.orElseThrow(
                () -> new HttpRefusal(
                        401,
                        "The token is missing or wrong. Send the listener's httpToken or httpReadToken as a Bearer token, or as the Basic password."));
    }

    private static boolean isPrivate(String address, boolean secure, Function<String, @Nullable String> headers) {
        String protocol = headers.apply("X-Forwarded-Proto");
        Matcher forwarded = FORWARDED_PROTOCOL.matcher(requireNonNullElse(headers.apply("Forwarded"), ""));
        if (protocol == null && forwarded.find()) {
            protocol = forwarded.group(1);
        }
        // The first proxy is the one that the client spoke to.
        return protocol == null
                ? secure || LOOPBACK.matcher(address).matches()
                : protocol.split(",", -1)[0].strip().equalsIgnoreCase("https");
    }

    /** A browser adds a remembered Basic password to whatever any page makes it send. */
    private boolean isFromForeignPage(Function<String, @Nullable String> headers) {
        String page = Optional.ofNullable(headers.apply("Origin")).orElseGet(() -> headers.apply("Referer"));
        Matcher origin = ORIGIN.matcher(requireNonNullElse(page, ""));
        boolean named = origin.find();
        if (named && trustedOrigins.stream().anyMatch(origin.group(1)::equalsIgnoreCase)) {
            return false;
        }
        String site = requireNonNullElse(headers.apply("Sec-Fetch-Site"), "none");
        boolean ownPage = page == null || (named && origin.group(2).equalsIgnoreCase(headers.apply("Host")));
        return !ownPage || !(site.equals("none") || site.equals("same-origin"));
    }
}
