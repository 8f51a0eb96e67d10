package dev.catbell.listener.endpoints;

import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the annotations of OpenAPI 3 and Swagger 2 say about a handler method. */
record ApiAnnotations(@Nullable String id, String summary, List<String> tags, boolean hidden) {
    private static final String OPENAPI = "io.swagger.v3.oas.annotations.";
    private static final String SWAGGER = "io.swagger.annotations.";

    static ApiAnnotations of(Scope webapp, Method method, Class<?> controller) {
        Optional<Object> openApi = find(webapp, method, OPENAPI + "Operation");
        Optional<Object> swagger = find(webapp, method, SWAGGER + "ApiOperation");
        Set<String> tags = new LinkedHashSet<>();
        Stream.of(openApi, swagger, find(webapp, controller, SWAGGER + "Api"))
                .flatMap(Optional::stream)
                .forEach(annotation -> tags.addAll(Reflect.texts(annotation, "tags")));
        for (AnnotatedElement annotated : List.<AnnotatedElement>of(method, controller)) {
            Stream<Object> repeated = find(webapp, annotated, OPENAPI + "tags.Tags").stream()
                    .flatMap(all -> Reflect.list(all, "value").stream());
            Stream.concat(repeated, find(webapp, annotated, OPENAPI + "tags.Tag").stream())
                    .forEach(tag -> tags.add(Reflect.get(tag, "name").toString()));
        }
        tags.removeIf(String::isBlank);
        return new ApiAnnotations(
                text(openApi, "operationId").or(() -> text(swagger, "nickname")).orElse(null),
                text(openApi, "summary").or(() -> text(swagger, "value")).orElse(""),
                tags.isEmpty() ? List.of(defaultTag(controller)) : List.copyOf(tags),
                Stream.of(openApi, swagger)
                                .flatMap(Optional::stream)
                                .anyMatch(annotation -> Reflect.is(annotation, "hidden"))
                        || Stream.of(method, controller)
                                .anyMatch(annotated -> find(webapp, annotated, OPENAPI + "Hidden")
                                        .isPresent()));
    }

    /** Spring's search, where the webapp has it, also looks at interfaces and overridden methods. */
    private static Optional<Object> find(Scope webapp, AnnotatedElement annotated, String annotation) {
        Optional<Class<?>> search = webapp.find("org.springframework.core.annotation.AnnotatedElementUtils");
        return webapp.find(annotation)
                .filter(Annotation.class::isAssignableFrom)
                .map(type -> search.isPresent()
                        ? Reflect.call(search.get(), "findMergedAnnotation", annotated, type)
                        : annotated.getAnnotation(type.asSubclass(Annotation.class)));
    }

    private static Optional<String> text(Optional<Object> annotation, String element) {
        return annotation.map(found -> Reflect.text(found, element)).filter(text -> !text.isBlank());
    }

    /** As in the OpenAPI document: {@code CartsController} is {@code carts-controller}. */
    static String defaultTag(Class<?> controller) {
        return controller
                .getSimpleName()
                .replaceAll("(?<=[a-z0-9])(?=[A-Z])", "-")
                .toLowerCase(Locale.ROOT);
    }
}
