package dev.catbell.occ.endpoints;

import dev.catbell.common.endpoints.RestrictionList;
import dev.catbell.occ.config.LiveConfig;
import dev.catbell.occ.errors.ErrorReplies;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Objects;
import java.util.Set;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.support.RequestContextUtils;

/**
 * Answers 404 for the operations that {@code <prefix>.api.restrictions.disabled.endpoints} lists. It goes by the
 * handler that Spring chose, so no spelling of the URL gets round it. Under {@code @EnableWebMvc} the bean registers
 * itself, before other interceptors.
 */
public final class EndpointRestrictionsInterceptor implements HandlerInterceptor, WebMvcConfigurer {
    private static final Log LOG = LogFactory.getLog(EndpointRestrictionsInterceptor.class);

    private final LiveConfig config;
    private final String prefix;
    private final String key;
    private final HandlerIds ids = new HandlerIds();
    private volatile ParsedList parsed = new ParsedList(null, Set.of());

    private record ParsedList(@Nullable String text, Set<String> ids) {}

    /** An interceptor for the list under a prefix such as {@code commercewebservices}. */
    public EndpointRestrictionsInterceptor(LiveConfig config, String prefix) {
        this.config = config;
        this.prefix = prefix;
        key = RestrictionList.disabledKey(prefix);
    }

    /** Catbell's listener reads this, as it does on the platform's interceptor. */
    public String getSpecificConfigPrefix() {
        return prefix;
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(this).order(Ordered.HIGHEST_PRECEDENCE);
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler)
            throws IOException {
        if (!(handler instanceof HandlerMethod method)) {
            return true;
        }
        String id = ids.of(method, request.getMethod(), RequestContextUtils.findWebApplicationContext(request));
        if (!disabledIds().contains(id)) {
            return true;
        }
        LOG.debug("Refused a call of the disabled operation " + id);
        ErrorReplies.sendUnknownResource(request, response);
        return false;
    }

    /** The list is read for each request, and parsed only when it has changed. */
    private Set<String> disabledIds() {
        String text = config.get(key);
        ParsedList known = parsed;
        if (!Objects.equals(text, known.text())) {
            known = new ParsedList(text, Set.copyOf(RestrictionList.items(text)));
            parsed = known;
        }
        return known.ids();
    }
}
