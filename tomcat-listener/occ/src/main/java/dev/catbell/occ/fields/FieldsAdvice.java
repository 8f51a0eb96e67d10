package dev.catbell.occ.fields;

import static java.util.Objects.requireNonNull;

import dev.catbell.common.fields.FieldSet;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpEntity;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.json.AbstractJackson2HttpMessageConverter;
import org.springframework.http.server.ServerHttpRequest;
import org.springframework.http.server.ServerHttpResponse;
import org.springframework.http.server.ServletServerHttpRequest;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyAdvice;

/**
 * Lets a handler method take a {@link FieldSet}. The request's {@code fields} value is checked against the method's
 * return type before the method runs, and the reply is trimmed to it afterwards.
 */
@ControllerAdvice
public final class FieldsAdvice implements HandlerMethodArgumentResolver, ResponseBodyAdvice<Object>, WebMvcConfigurer {
    private static final String SELECTED = FieldsAdvice.class.getName() + ".selected";

    private final FieldSelector selector;

    public FieldsAdvice(FieldSelector selector) {
        this.selector = selector;
    }

    @Override
    public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
        resolvers.add(this);
    }

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return parameter.getParameterType() == FieldSet.class;
    }

    @Override
    public FieldSet resolveArgument(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer container,
            NativeWebRequest request,
            @Nullable WebDataBinderFactory binders) {
        ResolvableType reply = ResolvableType.forMethodReturnType(
                requireNonNull(parameter.getMethod()), parameter.getContainingClass());
        if (HttpEntity.class.isAssignableFrom(reply.toClass())) {
            reply = reply.as(HttpEntity.class).getGeneric();
        }
        String[] values = request.getParameterValues("fields");
        FieldSet fields = selector.select(
                values == null ? null : String.join(",", values),
                reply.hasGenerics() ? reply.getType() : reply.toClass());
        request.setAttribute(SELECTED, fields, RequestAttributes.SCOPE_REQUEST);
        return fields;
    }

    @Override
    public boolean supports(MethodParameter returnType, Class<? extends HttpMessageConverter<?>> converterType) {
        return AbstractJackson2HttpMessageConverter.class.isAssignableFrom(converterType)
                && Arrays.asList(returnType.getExecutable().getParameterTypes()).contains(FieldSet.class);
    }

    @Override
    public @Nullable Object beforeBodyWrite(
            @Nullable Object body,
            MethodParameter returnType,
            MediaType contentType,
            Class<? extends HttpMessageConverter<?>> converterType,
            ServerHttpRequest request,
            ServerHttpResponse response) {
        Object selected =
                ((ServletServerHttpRequest) request).getServletRequest().getAttribute(SELECTED);
        return body != null && selected instanceof FieldSet fields ? selector.trim(body, fields) : body;
    }
}
