package dev.catbell.listener.health;

import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.host.SpringContext;
import dev.catbell.listener.host.Survey;
import java.lang.ref.WeakReference;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.apache.catalina.Server;
import org.jspecify.annotations.Nullable;

/**
 * Finds the data sources that exist already: in JNDI, among Spring's beans and among a webapp's attributes. It looks
 * nothing up, since that could open a pool.
 */
final class DataSources {

    private static final int DEEPEST = 6;

    /** These open a connection for each use, so they cannot run out. */
    private static final Pattern UNPOOLED = Pattern.compile(
            ".*(DriverManagerDataSource|SimpleDriverDataSource|SingleConnectionDataSource|SimpleDataSource"
                    + "|\\.JdbcDataSource|EmbeddedDataSourceProxy)");

    private final Survey<NamedSource> found = new Survey<>();
    private final Set<Object> visited = Collections.newSetFromMap(new IdentityHashMap<>());

    /** A data source that can be read. The reference is weak, so that a stopped webapp is not held. */
    record NamedSource(String scope, String name, WeakReference<Object> source) {}

    private DataSources() {}

    static Survey<NamedSource> find(Server server, Scopes scopes) {
        DataSources finder = new DataSources();
        finder.found.attempt(
                Scopes.TOMCAT,
                "its JNDI resources",
                () -> finder.addBindings(Scopes.TOMCAT, "", Reflect.call(server, "getGlobalNamingContext"), 0));
        for (Scope webapp : scopes.webapps()) {
            finder.found.attempt(webapp.name(), "its data sources", () -> finder.addAllOf(webapp));
        }

        return finder.found;
    }

    private void addAllOf(Scope webapp) {
        Object naming = Reflect.field(webapp.context(), "namingContextListener");
        addBindings(webapp.name(), "", naming == null ? null : Reflect.field(naming, "envCtx"), 0);
        for (SpringContext first : SpringContext.of(webapp)) {
            for (SpringContext context = first;
                    context != null && visited.add(context.context());
                    context = context.parent().orElse(null)) {
                context.beans().forEach((name, bean) -> add(webapp.name(), name, bean, 0));
            }
        }
        Object servletContext = Reflect.get(webapp.context(), "getServletContext");
        for (String name : Reflect.texts(servletContext, "getAttributeNames")) {
            add(webapp.name(), name, Reflect.call(servletContext, "getAttribute", name), 0);
        }
    }

    /** Tomcat replaces a resource's reference with the object once it has made that. */
    private void addBindings(String scope, String prefix, @Nullable Object naming, int depth) {
        if (naming != null && depth < DEEPEST && Reflect.field(naming, "bindings") instanceof Map<?, ?> bindings) {
            new TreeMap<Object, Object>(bindings).forEach((name, entry) -> {
                Object value = Reflect.field(entry, "value");
                if (value != null && Reflect.isA(value, "org.apache.naming.NamingContext")) {
                    addBindings(scope, prefix + name + "/", value, depth + 1);
                } else {
                    add(scope, prefix + name, value, 0);
                }
            });
        }
    }

    private void add(String scope, String name, @Nullable Object source, int depth) {
        if (!(source instanceof DataSource) || depth > DEEPEST || !visited.add(source)) {
            return;
        }
        Object proxied = targetOfProxy(source);
        if (proxied != null) {
            add(scope, name, proxied, depth + 1);
        } else if (DatabasePool.familyOf(source).isPresent()) {
            found.add(new NamedSource(scope, name, new WeakReference<>(source)));
        } else if (Reflect.field(source, "resolvedDataSources") instanceof Map<?, ?> routed) {
            routed.forEach((key, target) -> add(scope, name + "[" + key + "]", target, depth + 1));
            add(scope, name, Reflect.field(source, "resolvedDefaultDataSource"), depth + 1);
        } else if (!UNPOOLED.matcher(source.getClass().getName()).matches()) {
            addWrapped(scope, name, source, depth);
        }
    }

    private void addWrapped(String scope, String name, Object source, int depth) {
        for (String field : List.of("targetDataSource", "realDataSource", "dataSource", "delegate")) {
            if (Reflect.field(source, field) instanceof DataSource wrapped) {
                add(scope, name, wrapped, depth + 1);
                return;
            }
        }
        found.cannotTell(
                scope,
                "its data source " + name + " is a " + source.getClass().getName() + ", which Catbell cannot read.");
    }

    /** The one object behind a Spring proxy. Any other kind of target could be made by asking for it. */
    private static @Nullable Object targetOfProxy(Object source) {
        Object targets = Reflect.has(source, "getTargetSource") ? Reflect.call(source, "getTargetSource") : null;
        return targets != null && Reflect.isA(targets, "SingletonTargetSource")
                ? Reflect.call(targets, "getTarget")
                : null;
    }
}
