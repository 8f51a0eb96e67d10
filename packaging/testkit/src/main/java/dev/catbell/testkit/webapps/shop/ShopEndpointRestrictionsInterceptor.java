package dev.catbell.testkit.webapps.shop;

import io.swagger.v3.oas.annotations.Operation;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.env.Environment;
import org.springframework.http.HttpStatus;
import org.springframework.ui.ModelMap;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.context.request.WebRequest;
import org.springframework.web.context.request.WebRequestInterceptor;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerMapping;

/** Answers 404 for disabled operations, reading the list at each request. */
class ShopEndpointRestrictionsInterceptor implements WebRequestInterceptor {
    private final String specificConfigPrefix = "shop";
    private final Environment environment;

    ShopEndpointRestrictionsInterceptor(Environment environment) {
        this.environment = environment;
    }

    @Override
    public void preHandle(WebRequest request) {
        if (request.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE, WebRequest.SCOPE_REQUEST)
                instanceof HandlerMethod handler) {
            Operation operation = handler.getMethodAnnotation(Operation.class);
            String id = operation == null ? handler.getMethod().getName() + "UsingGET" : operation.operationId();
            String disabled =
                    environment.getProperty(specificConfigPrefix + ".api.restrictions.disabled.endpoints", "");
            if (List.of(disabled.split(",", -1)).contains(id)) {
                throw new DisabledException();
            }
        }
    }

    @Override
    public void postHandle(WebRequest request, @Nullable ModelMap model) {}

    @Override
    public void afterCompletion(WebRequest request, @Nullable Exception failure) {}

    @ResponseStatus(HttpStatus.NOT_FOUND)
    static final class DisabledException extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }
}
