package dev.catbell.listener.fields;

import dev.catbell.api.fields.DtoLevels;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.SpringContext;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** One webapp's level mappings. They are read again only when one of its Spring contexts has started since. */
final class WebappLevels {
    private List<String> contextStarts = List.of();
    private List<DtoLevels> levels = List.of();

    static List<DtoLevels> of(Scope webapp) {
        return webapp.attachment(WebappLevels.class, WebappLevels::new).current(webapp);
    }

    private synchronized List<DtoLevels> current(Scope webapp) {
        List<SpringContext> contexts = SpringContext.of(webapp);
        List<String> starts = contexts.stream()
                .map(spring -> spring.servlet() + "@" + Reflect.number(spring.context(), "getStartupDate"))
                .toList();
        if (!starts.equals(contextStarts)) {
            // Set first, so that a webapp that cannot be read is not searched again on every call.
            contextStarts = starts;
            levels = List.of();
            levels = read(webapp, contexts);
        }
        return levels;
    }

    /** Each servlet has mappings of its own, together with those of the root context. */
    private static List<DtoLevels> read(Scope webapp, List<SpringContext> contexts) {
        List<SpringContext> mapping = new ArrayList<>(contexts);
        mapping.removeIf(spring -> !LevelMappingBeans.anyIn(spring));
        if (mapping.stream().anyMatch(spring -> !spring.servlet().isEmpty())) {
            mapping.removeIf(spring -> spring.servlet().isEmpty());
        }
        if (mapping.isEmpty()) {
            return List.of();
        }
        List<Type> replies = contexts.stream()
                .flatMap(spring -> DtoClasses.replyTypes(spring).stream())
                .toList();
        Set<DtoLevels> found = new LinkedHashSet<>();
        for (SpringContext spring : mapping) {
            found.addAll(DtoClasses.describe(webapp.name(), LevelMappingBeans.visibleFrom(spring), replies));
        }
        return List.copyOf(found);
    }
}
