package dev.catbell.occ.endpoints;

import dev.catbell.common.endpoints.OperationIds;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.context.ApplicationContext;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;

/**
 * The operation id of each handler method. Its HTTP methods are taken from Spring's own mapping, as the listener takes
 * them, whichever annotations or code made that. Swagger's annotations are read by name, so none need be present.
 */
final class HandlerIds {
    private final Map<Handler, List<Registration>> registrations = new ConcurrentHashMap<>();

    /** Controllers that inherit one method may map it differently. */
    private record Handler(Class<?> controller, Method method) {
        Handler(HandlerMethod handler) {
            this(handler.getBeanType(), handler.getMethod());
        }
    }

    private record Registration(List<String> verbs, String id) {}

    /**
     * The id of a handler.
     *
     * @param verb the request's HTTP method, which decides where code has registered one handler several times
     * @param context where Spring's mappings are; without them, the annotation on the method counts
     */
    String of(HandlerMethod handler, @Nullable String verb, @Nullable ApplicationContext context) {
        List<Registration> known = registrations.computeIfAbsent(new Handler(handler), key -> find(key, context));
        for (Registration registration : known) {
            if (verb != null && registration.verbs().contains(verb)) {
                return registration.id();
            }
        }
        return known.get(0).id();
    }

    private static List<Registration> find(Handler handler, @Nullable ApplicationContext context) {
        Collection<RequestMappingInfoHandlerMapping> mappings = context == null
                ? List.of()
                : BeanFactoryUtils.beansOfTypeIncludingAncestors(
                                context, RequestMappingInfoHandlerMapping.class, true, false)
                        .values();
        List<Registration> found = mappings.stream()
                .flatMap(mapping -> mapping.getHandlerMethods().entrySet().stream())
                .filter(entry -> new Handler(entry.getValue()).equals(handler))
                .map(entry -> registration(
                        handler.method(), entry.getKey().getMethodsCondition().getMethods()))
                .toList();
        if (!found.isEmpty()) {
            return found;
        }
        RequestMapping annotation = AnnotatedElementUtils.findMergedAnnotation(handler.method(), RequestMapping.class);
        return List.of(registration(handler.method(), annotation == null ? List.of() : List.of(annotation.method())));
    }

    private static Registration registration(Method method, Collection<RequestMethod> methods) {
        MergedAnnotations annotations = MergedAnnotations.from(method, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY);
        String declared = text(annotations.get("io.swagger.v3.oas.annotations.Operation"), "operationId")
                .or(() -> text(annotations.get("io.swagger.annotations.ApiOperation"), "nickname"))
                .orElse(null);
        List<String> verbs = methods.stream().map(RequestMethod::name).toList();
        return new Registration(verbs, OperationIds.of(declared, method.getName(), verbs));
    }

    private static Optional<String> text(MergedAnnotation<?> annotation, String attribute) {
        return annotation.getValue(attribute, String.class).filter(value -> !value.isBlank());
    }
}
