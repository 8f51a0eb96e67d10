package dev.catbell.occ.errors;

import dev.catbell.common.errors.ErrorHandling;
import dev.catbell.common.errors.ErrorRules;
import dev.catbell.occ.config.LiveConfig;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.web.ErrorResponse;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.NoHandlerFoundException;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;
import org.springframework.web.servlet.resource.NoResourceFoundException;

/**
 * Answers every exception in OCC's error shape, as the properties under
 * {@code webservicescommons.resthandlerexceptionresolver.} say at that moment. Under {@code @EnableWebMvc} the bean
 * puts itself behind the application's {@code @ExceptionHandler} methods and before Spring's other resolvers.
 */
public final class RestExceptionResolver implements HandlerExceptionResolver, WebMvcConfigurer, Ordered {
    private static final Log LOG = LogFactory.getLog(RestExceptionResolver.class);

    private final String extensionName;
    private final ErrorRules rules;
    private final ErrorFactory factory;

    /** A resolver that tries the rules of one extension, such as {@code commercewebservices}, first. */
    public RestExceptionResolver(LiveConfig config, String extensionName, ErrorFactory factory) {
        this.extensionName = extensionName;
        this.rules = new ErrorRules(config::get, extensionName);
        this.factory = factory;
    }

    /** Catbell's listener reads this, as it does on the platform's resolver. */
    public String getExtensionName() {
        return extensionName;
    }

    /** In an XML set-up, this is behind {@code @ExceptionHandler} methods (0) and before Spring's default (2). */
    @Override
    public int getOrder() {
        return 1;
    }

    @Override
    public void extendHandlerExceptionResolvers(List<HandlerExceptionResolver> resolvers) {
        boolean annotatedFirst = !resolvers.isEmpty() && resolvers.get(0) instanceof ExceptionHandlerExceptionResolver;
        resolvers.add(annotatedFirst ? 1 : 0, this);
    }

    @Override
    public @Nullable ModelAndView resolveException(
            HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, Exception failure) {
        if (response.isCommitted()) {
            return null;
        }
        try {
            if (failure instanceof NoHandlerFoundException || failure instanceof NoResourceFoundException) {
                ErrorReplies.sendUnknownResource(request, response);
            } else {
                answer(request, response, failure);
            }
        } catch (IOException e) {
            LOG.debug("The caller left before the error reply was written.", e);
        }
        return new ModelAndView();
    }

    private void answer(HttpServletRequest request, HttpServletResponse response, Exception failure)
            throws IOException {
        ErrorHandling handling = rules.lookUp(failure.getClass().getSimpleName());
        handling.warnings().forEach(LOG::warn);
        String line = (request.getMethod() + " " + request.getRequestURI() + " gets " + handling.statusCode() + ": "
                        + failure)
                .replaceAll("\\p{Cntrl}", " ");
        if (handling.logsStack()) {
            LOG.error(line, failure);
        } else {
            LOG.info(line);
        }
        if (failure instanceof ErrorResponse withHeaders) {
            withHeaders.getHeaders().forEach((name, values) -> response.setHeader(name, String.join(", ", values)));
        }
        ErrorReplies.send(request, response, handling.statusCode(), format(errorsOf(failure), handling));
    }

    private List<ApiError> errorsOf(Exception failure) {
        try {
            return factory.errorsOf(failure);
        } catch (RuntimeException e) {
            LOG.error("An error converter failed, so the reply has only the exception's type and message.", e);
            return List.of(ErrorFactory.plainErrorOf(failure));
        }
    }

    private static List<ApiError> format(List<ApiError> errors, ErrorHandling handling) {
        if (handling.forwardsMessage()) {
            return errors.stream()
                    .map(error -> error.saying(handling.messageFor(error.message())))
                    .toList();
        }
        // Subject and reason would tell of the cause as much as its message does.
        return errors.stream()
                .map(ApiError::type)
                .distinct()
                .map(type -> ApiError.of(type, handling.message().value()))
                .toList();
    }
}
