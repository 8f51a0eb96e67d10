package dev.catbell.occ.caches;

import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.springframework.http.server.PathContainer;
import org.springframework.http.server.RequestPath;
import org.springframework.web.util.pattern.PathPattern;
import org.springframework.web.util.pattern.PathPatternParser;

/** Says which kind of resource a path within the webapp is. The last pattern that matches decides. Immutable. */
public final class ResourcePaths {
    /** No path has a kind. */
    public static final ResourcePaths NONE = new ResourcePaths(List.of());

    private record Rule(PathPattern pattern, ResourceKind kind) {}

    private final List<Rule> lastFirst;

    private ResourcePaths(List<Rule> lastFirst) {
        this.lastFirst = lastFirst;
    }

    /** The paths of an OCC API under a root such as {@code /v2}. */
    public static ResourcePaths ofOcc(String root) {
        String site = root + "/*";
        return NONE.with(ResourceKind.PRODUCT, site + "/products/*")
                .with(
                        ResourceKind.LIST,
                        root + "/basesites",
                        site + "/basestores/*",
                        site + "/stores/**",
                        site + "/catalogs/**",
                        site + "/categories/**",
                        site + "/products/search",
                        site + "/products/suggestions",
                        site + "/products/*/reviews",
                        site + "/products/*/references",
                        site + "/languages",
                        site + "/currencies",
                        site + "/countries/**",
                        site + "/titles",
                        site + "/cardtypes")
                .with(ResourceKind.CMS, site + "/cms/**")
                .with(ResourceKind.STOCK, site + "/products/*/stock/**")
                .with(ResourceKind.USER, site + "/users/**", site + "/orgUsers/**", site + "/orders/**")
                .with(ResourceKind.CART, site + "/users/*/carts/**", site + "/orgUsers/*/carts/**");
    }

    /** These rules and more, written as Spring's path patterns. They win over the earlier ones. */
    public ResourcePaths with(ResourceKind kind, String... patterns) {
        List<Rule> rules = new ArrayList<>(lastFirst);
        for (String pattern : patterns) {
            rules.add(0, new Rule(PathPatternParser.defaultInstance.parse(pattern), kind));
        }
        return new ResourcePaths(List.copyOf(rules));
    }

    Optional<ResourceKind> kindOf(HttpServletRequest request) {
        PathContainer path;
        try {
            path = RequestPath.parse(request.getRequestURI(), request.getContextPath())
                    .pathWithinApplication();
        } catch (IllegalArgumentException malformedPath) {
            return Optional.empty();
        }
        for (Rule rule : lastFirst) {
            if (rule.pattern().matches(path)) {
                return Optional.of(rule.kind());
            }
        }
        return Optional.empty();
    }
}
