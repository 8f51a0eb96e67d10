package dev.catbell.occ.caches;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;

class HttpCachingFilterTest {
    private static final String PRODUCT = "/v2/site/products/1";

    private final Map<String, String> properties = new HashMap<>();
    private final HttpCachingFilter filter = new HttpCachingFilter(
            properties::get,
            ResourcePaths.ofOcc("/v2").with(ResourceKind.IMAGE, "/medias/**").with(ResourceKind.ASSET, "/assets/**"));
    private final MockHttpServletRequest request = new MockHttpServletRequest("GET", PRODUCT);

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "/v2/site/products/1|max-age=300, stale-while-revalidate=30",
                "/v2/site/products/search|max-age=60",
                "/v2/site/cms/pages|max-age=600, stale-while-revalidate=60",
                "/v2/site/products/1/stock|max-age=30",
                "/medias/a.png|max-age=86400",
                "/assets/a.1f.js|max-age=31536000, immutable",
                "/v2/site/users/anonymous/carts/1|no-store",
                "/v2/site/%75sers;x=1/me|no-store",
                "/elsewhere|",
                "/v2/%zz|"
            })
    void eachKindHasItsDefault(String path, String policy) throws Exception {
        request.setRequestURI(path);

        assertThat(policyAfter(response -> {})).isEqualTo(policy);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "max-age=soon", "maxage=5", "max-age=5\r\nSet-Cookie: a=b"})
    void aBadPolicyFallsBack(String policy) throws Exception {
        properties.put("catbell.cache.control.product", policy);

        assertThat(policyAfter(response -> {})).isEqualTo(ResourceKind.PRODUCT.defaultPolicy());
    }

    @ParameterizedTest
    @ValueSource(strings = {"header", "query", "principal", "session", "marked", "cookie", "cart"})
    void aUserSpecificReplyIsNeverShareable(String sign) throws Exception {
        properties.put("catbell.cache.control.product", " Public,S-MAXAGE=900 , max-age=60");
        properties.put("catbell.cache.control.cart", "public, s-maxage=900, max-age=60");
        switch (sign) {
            case "header" -> request.addHeader("Authorization", "Bearer a");
            case "query" -> request.setQueryString("access_token=a");
            case "principal" -> request.setUserPrincipal(() -> "someone");
            case "session" -> request.getSession(true);
            case "marked" -> HttpCachingFilter.markUserSpecific(request);
            case "cart" -> request.setRequestURI("/v2/site/users/anonymous/carts/1");
            default -> {}
        }

        assertThat(policyAfter(response -> {
                    if (sign.equals("cookie")) {
                        response.getWriter().write("begun");
                        response.addHeader("Set-Cookie", "a=b");
                    }
                }))
                .isEqualTo("private, max-age=60");
    }

    @Test
    void aHandlersOwnHeaderIsKeptButNeverSharesAUsersReply() throws Exception {
        request.setRequestURI("/elsewhere");
        Handler streaming = response -> {
            response.setHeader("Cache-Control", "public, max-age=9");
            response.flushBuffer();
        };
        assertThat(policyAfter(streaming)).isEqualTo("public, max-age=9");

        request.addHeader("Authorization", "Bearer a");
        assertThat(policyAfter(streaming)).isEqualTo("private, max-age=9");
    }

    @Test
    void errorsRedirectsAndWritesAreNotStored() throws Exception {
        assertThat(policyAfter(response -> response.sendError(404))).isEqualTo("no-store");
        assertThat(policyAfter(response -> response.sendRedirect("/login"))).isEqualTo("no-store");
        assertThat(policyAfter(response -> {
                    response.getWriter().write("begun");
                    response.setStatus(500);
                }))
                .isEqualTo("no-store");
        request.setMethod("POST");
        assertThat(policyAfter(response -> {})).isEqualTo("no-store");
    }

    private String policyAfter(Handler handler) throws Exception {
        MockHttpServletResponse response = new MockHttpServletResponse();
        filter.doFilter(request, response, (unused, reply) -> handler.handle((HttpServletResponse) reply));
        return response.getHeader("Cache-Control");
    }

    private interface Handler {
        void handle(HttpServletResponse response) throws IOException;
    }
}
