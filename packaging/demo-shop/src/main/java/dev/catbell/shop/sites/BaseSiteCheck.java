package dev.catbell.shop.sites;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Map;
import java.util.Set;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Refuses a request whose path names a base site that does not exist. */
@Component
class BaseSiteCheck implements HandlerInterceptor, WebMvcConfigurer {
    private final Set<String> sites;

    BaseSiteCheck(JdbcClient sql) {
        sites = sql.sql("select uid from base_site").query(String.class).set();
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(this);
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        if (request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE) instanceof Map<?, ?> variables
                && variables.get("baseSiteId") instanceof String site
                && !sites.contains(site)) {
            throw new InvalidResourceException("There is no base site " + site + ". Try electronics.");
        }
        return true;
    }

    static final class InvalidResourceException extends RuntimeException {
        private static final long serialVersionUID = 1L;

        InvalidResourceException(String message) {
            super(message);
        }
    }
}
