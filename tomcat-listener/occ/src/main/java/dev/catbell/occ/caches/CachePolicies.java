package dev.catbell.occ.caches;

import dev.catbell.occ.config.LiveConfig;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/** The Cache-Control value of each kind of resource, as the properties give it now. */
final class CachePolicies {
    static final String NO_STORE = "no-store";

    private static final Log LOG = LogFactory.getLog(HttpCachingFilter.class);
    private static final Pattern DIRECTIVE =
            Pattern.compile("(max-age|s-maxage|stale-while-revalidate|stale-if-error)=\\d{1,10}"
                    + "|public|private|no-store|no-cache|no-transform|immutable|must-revalidate|proxy-revalidate"
                    + "|must-understand");

    private final LiveConfig config;
    private final Map<ResourceKind, Parsed> parsed = new ConcurrentHashMap<>();

    private record Parsed(String written, String policy) {}

    CachePolicies(LiveConfig config) {
        this.config = config;
    }

    /** The property is read for each reply, and parsed only when it has changed. */
    String of(ResourceKind kind) {
        String written = config.get(kind.property());
        if (written == null) {
            return kind.defaultPolicy();
        }
        Parsed known = parsed.get(kind);
        if (known == null || !known.written().equals(written)) {
            known = parsed.compute(
                    kind,
                    (same, other) -> other != null && other.written().equals(written)
                            ? other
                            : new Parsed(written, policyOf(kind, written)));
        }
        return known.policy();
    }

    private static String policyOf(ResourceKind kind, String written) {
        List<String> directives = directives(written);
        if (directives.stream().allMatch(DIRECTIVE.asMatchPredicate())) {
            return String.join(", ", directives);
        }
        LOG.warn(kind.property() + " is ignored: \"" + written.replaceAll("\\p{Cntrl}", " ")
                + "\" is not a list of Cache-Control directives, such as " + kind.defaultPolicy() + ".");
        return kind.defaultPolicy();
    }

    /** The policy, changed so that only the user's own cache may keep the reply. */
    static String unshareable(String policy) {
        List<String> directives = directives(policy);
        if (directives.contains(NO_STORE)) {
            return NO_STORE;
        }
        Stream<String> kept = directives.stream()
                .filter(each -> !each.equals("public") && !each.startsWith("private") && !each.startsWith("s-maxage"));
        return Stream.concat(Stream.of("private"), kept).collect(Collectors.joining(", "));
    }

    private static List<String> directives(String policy) {
        return Arrays.stream(policy.toLowerCase(Locale.ROOT).split(",", -1))
                .map(String::strip)
                .toList();
    }
}
