package dev.catbell.occ.caches;

import dev.catbell.occ.config.LiveConfig;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.web.filter.ShallowEtagHeaderFilter;

/**
 * Gives each kind of resource its Cache-Control policy and an ETag made from the content, and answers 304. A header
 * that the handler set itself is kept. On any path, errors and user-specific replies are made unshareable.
 */
public final class HttpCachingFilter extends ShallowEtagHeaderFilter {
    private static final String USER_SPECIFIC = HttpCachingFilter.class.getName() + ".userSpecific";

    private final CachePolicies policies;
    private final ResourcePaths paths;

    public HttpCachingFilter(LiveConfig config, ResourcePaths paths) {
        this.policies = new CachePolicies(config);
        this.paths = paths;
        // Tomcat does not compress a reply that has a strong ETag.
        setWriteWeakETag(true);
    }

    /** For a reply that depends on the user in a way that no credential, session or cookie shows. */
    public static void markUserSpecific(HttpServletRequest request) {
        request.setAttribute(USER_SPECIFIC, true);
    }

    static boolean isMarkedUserSpecific(HttpServletRequest request) {
        return request.getAttribute(USER_SPECIFIC) != null;
    }

    static boolean isRead(HttpServletRequest request) {
        return request.getMethod().equals("GET") || request.getMethod().equals("HEAD");
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        ResourceKind kind = paths.kindOf(request).orElse(null);
        FilterChain withPolicy = (sameRequest, target) -> {
            PolicyResponse reply = new PolicyResponse(request, (HttpServletResponse) target, kind, policies);
            chain.doFilter(sameRequest, reply);
            if (!isAsyncStarted(request)) {
                reply.settle();
            }
        };
        // An ETag needs the whole body in memory, so downloads and streams on other paths go straight through.
        if (kind != null && isRead(request)) {
            super.doFilterInternal(request, response, withPolicy);
        } else {
            withPolicy.doFilter(request, response);
        }
    }
}
