package dev.catbell.occ.endpoints;

import dev.catbell.common.endpoints.RestrictionList;
import dev.catbell.occ.config.LiveConfig;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.PathItem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.customizers.GlobalOpenApiCustomizer;
import org.springdoc.core.customizers.GlobalOperationCustomizer;
import org.springdoc.core.properties.SpringDocConfigProperties;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationContextAware;
import org.springframework.web.method.HandlerMethod;

/**
 * Leaves disabled and hidden operations out of springdoc's document, and then the paths and tags that this empties.
 * The hidden ones, in {@code <prefix>.api.restrictions.hidden.endpoints}, still answer.
 */
public final class EndpointRestrictionsCustomizer
        implements GlobalOperationCustomizer, GlobalOpenApiCustomizer, ApplicationContextAware {
    /** Carries the interceptor's ids from one step of the build to the next. It is never served. */
    private static final String IDS = "x-catbell-handler-ids";

    private final LiveConfig config;
    private final String prefix;
    private final HandlerIds ids = new HandlerIds();
    private volatile @Nullable ApplicationContext context;

    /** Also turns springdoc's cache off: a cached document would not follow the lists. */
    public EndpointRestrictionsCustomizer(LiveConfig config, String prefix, SpringDocConfigProperties springdoc) {
        this.config = config;
        this.prefix = prefix;
        springdoc.getCache().setDisabled(true);
    }

    @Override
    public void setApplicationContext(ApplicationContext applicationContext) {
        context = applicationContext;
    }

    @Override
    public Operation customize(Operation operation, HandlerMethod handler) {
        // Handlers that differ only in parameters or media types share one operation.
        List<Object> handlerIds = new ArrayList<>();
        if (operation.getExtensions() != null
                && operation.getExtensions().get(IDS + prefix) instanceof List<?> earlier) {
            handlerIds.addAll(earlier);
        }
        handlerIds.add(ids.of(handler, null, context));
        operation.addExtension(IDS + prefix, handlerIds);
        return operation;
    }

    @Override
    public void customise(OpenAPI document) {
        if (document.getPaths() == null) {
            return;
        }
        Set<String> restricted = new HashSet<>(RestrictionList.items(config.get(RestrictionList.disabledKey(prefix))));
        restricted.addAll(RestrictionList.items(config.get(RestrictionList.hiddenKey(prefix))));
        Set<String> emptiedTags = tagsInUse(document);
        document.getPaths().values().removeIf(path -> removeOperations(path, restricted));
        emptiedTags.removeAll(tagsInUse(document));
        if (document.getTags() != null) {
            document.setTags(document.getTags().stream()
                    .filter(tag -> !emptiedTags.contains(tag.getName()))
                    .collect(Collectors.toCollection(ArrayList::new)));
        }
    }

    /** Returns whether that emptied the path. */
    private boolean removeOperations(PathItem path, Set<String> restricted) {
        Map<PathItem.HttpMethod, Operation> operations = path.readOperationsMap();
        operations.forEach((method, operation) -> {
            if (restricted.containsAll(takeIds(operation))) {
                path.operation(method, null);
            }
        });
        return !operations.isEmpty() && path.readOperations().isEmpty();
    }

    private List<?> takeIds(Operation operation) {
        Map<String, Object> extensions = operation.getExtensions();
        return extensions != null && extensions.remove(IDS + prefix) instanceof List<?> handlerIds
                ? handlerIds
                : Collections.singletonList(operation.getOperationId());
    }

    private static Set<String> tagsInUse(OpenAPI document) {
        return document.getPaths().values().stream()
                .flatMap(path -> path.readOperations().stream())
                .flatMap(operation -> operation.getTags() == null ? Stream.empty() : operation.getTags().stream())
                .collect(Collectors.toCollection(HashSet::new));
    }
}
