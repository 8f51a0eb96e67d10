package dev.catbell.occ.caches;

import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.web.servlet.DispatcherServlet;

/** Settles Cache-Control at each point from which the headers might go out, and so as late as it can. */
final class PolicyResponse extends HttpServletResponseWrapper {
    private final HttpServletRequest request;
    private final @Nullable ResourceKind kind;
    private final CachePolicies policies;

    PolicyResponse(
            HttpServletRequest request,
            HttpServletResponse response,
            @Nullable ResourceKind kind,
            CachePolicies policies) {
        super(response);
        this.request = request;
        this.kind = kind;
        this.policies = policies;
    }

    @Override
    public ServletOutputStream getOutputStream() throws IOException {
        settle();
        return super.getOutputStream();
    }

    @Override
    public PrintWriter getWriter() throws IOException {
        settle();
        return super.getWriter();
    }

    @Override
    public void flushBuffer() throws IOException {
        settle();
        super.flushBuffer();
    }

    @Override
    public void sendError(int status) throws IOException {
        setHeader(HttpHeaders.CACHE_CONTROL, CachePolicies.NO_STORE);
        super.sendError(status);
    }

    @Override
    public void sendError(int status, String message) throws IOException {
        setHeader(HttpHeaders.CACHE_CONTROL, CachePolicies.NO_STORE);
        super.sendError(status, message);
    }

    @Override
    public void sendRedirect(String location) throws IOException {
        setStatus(SC_FOUND);
        settle();
        super.sendRedirect(location);
    }

    void settle() {
        if (isCommitted()) {
            return;
        }
        String policy = choosePolicy();
        if (policy != null) {
            setHeader(HttpHeaders.CACHE_CONTROL, policy);
        }
        if (kind != null && !kind.isTheSameForEveryone() && !CachePolicies.NO_STORE.equals(policy)) {
            // Or a cache would hand the anonymous price to a customer who has signed in.
            varyBy(HttpHeaders.AUTHORIZATION);
            varyBy(HttpHeaders.ACCEPT);
            varyBy(HttpHeaders.ACCEPT_LANGUAGE);
        }
    }

    private @Nullable String choosePolicy() {
        if (getStatus() >= SC_BAD_REQUEST || request.getAttribute(DispatcherServlet.EXCEPTION_ATTRIBUTE) != null) {
            return CachePolicies.NO_STORE;
        }
        String policy = String.join(", ", getHeaders(HttpHeaders.CACHE_CONTROL));
        if (policy.isEmpty() && kind != null) {
            boolean content = getStatus() < SC_MULTIPLE_CHOICES || getStatus() == SC_NOT_MODIFIED;
            policy = HttpCachingFilter.isRead(request) && content ? policies.of(kind) : CachePolicies.NO_STORE;
        }
        if (isUserSpecific()) {
            return policy.isEmpty() ? CachePolicies.NO_STORE : CachePolicies.unshareable(policy);
        }
        return policy.isEmpty() ? null : policy;
    }

    private boolean isUserSpecific() {
        if (containsHeader(HttpHeaders.SET_COOKIE) || HttpCachingFilter.isMarkedUserSpecific(request)) {
            return true;
        }
        if (kind != null && (kind.isUserSpecific() || kind.isTheSameForEveryone())) {
            return kind.isUserSpecific();
        }
        return request.getHeader(HttpHeaders.AUTHORIZATION) != null
                || requireNonNullElse(request.getQueryString(), "").contains("access_token=")
                || request.getUserPrincipal() != null
                || request.getSession(false) != null;
    }

    private void varyBy(String header) {
        if (!getHeaders(HttpHeaders.VARY).contains(header)) {
            addHeader(HttpHeaders.VARY, header);
        }
    }
}
