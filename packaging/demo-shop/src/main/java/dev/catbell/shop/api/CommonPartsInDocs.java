package dev.catbell.shop.api;

import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.media.StringSchema;
import io.swagger.v3.oas.models.parameters.PathParameter;
import io.swagger.v3.oas.models.tags.Tag;
import java.util.Set;
import java.util.TreeSet;
import org.springdoc.core.customizers.GlobalOpenApiCustomizer;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** Documents what springdoc cannot see: the list of tags, the base site, and that {@code fields} is optional. */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE)
class CommonPartsInDocs implements GlobalOpenApiCustomizer {
    @Override
    public void customise(OpenAPI document) {
        Set<String> tags = new TreeSet<>();
        document.getPaths().forEach((path, item) -> {
            for (Operation operation : item.readOperations()) {
                tags.addAll(operation.getTags());
                if (path.startsWith("/{baseSiteId}")) {
                    operation.addParametersItem(new PathParameter()
                            .name("baseSiteId")
                            .example("electronics")
                            .schema(new StringSchema()));
                }
                operation.getParameters().stream()
                        .filter(parameter -> parameter.getName().equals("fields"))
                        .forEach(parameter -> parameter.setRequired(false));
            }
        });
        tags.forEach(name -> document.addTagsItem(new Tag().name(name)));
    }
}
