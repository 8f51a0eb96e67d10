package dev.catbell.listener.logging;

import static java.util.Objects.requireNonNull;

import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.host.ServerLog;
import dev.catbell.listener.host.SpringContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Spring Boot's names for several loggers at once: {@code web}, {@code sql} and those of {@code logging.group.*}. */
final class LoggerGroups {
    private final Map<Scope, Object> byWebapp = new LinkedHashMap<>();
    private final LogStores stores;

    LoggerGroups(Scopes scopes, LogStores stores, ServerLog log) {
        this.stores = stores;
        for (Scope webapp : scopes.webapps()) {
            if (webapp.find("org.springframework.boot.logging.LoggerGroups").isPresent()) {
                log.guard(
                        "read the logger groups of " + webapp.name(),
                        () -> SpringContext.of(webapp)
                                .forEach(spring -> spring.bean("springBootLoggerGroups")
                                        .ifPresent(groups -> byWebapp.put(webapp, groups))));
            }
        }
    }

    /** The loggers that a name stands for in a store: a group's members in the stores of its webapp, and else itself. */
    List<String> expand(LogStore store, String name) {
        List<String> members = byWebapp.keySet().stream()
                .filter(webapp -> !members(webapp, name).isEmpty() && stores.isSeenBy(webapp, store))
                .flatMap(webapp -> members(webapp, name).stream())
                .distinct()
                .toList();
        return members.isEmpty() ? List.of(name) : members;
    }

    /** A sentence for each webapp in which the name is a group. */
    List<String> describe(String name) {
        return byWebapp.keySet().stream()
                .filter(webapp -> !members(webapp, name).isEmpty())
                .map(webapp -> "In " + webapp.name() + ", " + name + " is a logger group: "
                        + String.join(", ", members(webapp, name)) + ".")
                .toList();
    }

    private List<String> members(Scope webapp, String name) {
        Object group = Reflect.call(requireNonNull(byWebapp.get(webapp)), "get", name);
        return group == null
                ? List.of()
                : Reflect.texts(group, "getMembers").stream()
                        .map(member -> member.equalsIgnoreCase(LogStore.ROOT) ? LogStore.ROOT : member)
                        .toList();
    }
}
