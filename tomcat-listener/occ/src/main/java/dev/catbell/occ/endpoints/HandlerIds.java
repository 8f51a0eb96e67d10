package dev.catbell.occ.endpoints;

import dev.catbell.common.endpoints.OperationIds;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.method.HandlerMethod;

/** The operation id of each handler method. Swagger's annotations are read by name, so none need be present. */
final class HandlerIds {
    private final Map<Method, String> ids = new ConcurrentHashMap<>();

    String of(HandlerMethod handler) {
        return ids.computeIfAbsent(handler.getMethod(), HandlerIds::derive);
    }

    private static String derive(Method method) {
        MergedAnnotations annotations = MergedAnnotations.from(method, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY);
        String declared = text(annotations.get("io.swagger.v3.oas.annotations.Operation"), "operationId")
                .or(() -> text(annotations.get("io.swagger.annotations.ApiOperation"), "nickname"))
                .orElse(null);
        RequestMapping mapping = AnnotatedElementUtils.findMergedAnnotation(method, RequestMapping.class);
        List<String> verbs = mapping == null
                ? List.of()
                : Arrays.stream(mapping.method()).map(RequestMethod::name).toList();
        return OperationIds.of(declared, method.getName(), verbs);
    }

    private static Optional<String> text(MergedAnnotation<?> annotation, String attribute) {
        return annotation.getValue(attribute, String.class).filter(value -> !value.isBlank());
    }
}
