package dev.catbell.listener.requests;

import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.Scopes;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.security.Principal;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.catalina.Context;
import org.apache.catalina.Session;
import org.apache.catalina.connector.Request;
import org.jspecify.annotations.Nullable;

/**
 * Finds who has made a request: by the container's principal, or by Spring Security's. It only reads what is there, so it
 * neither loads a session nor keeps one alive, and gives no thread a security context.
 */
final class Logins {
    private static final String HOLDER = "org.springframework.security.core.context.SecurityContextHolder";
    private static final String IN_SESSION = "SPRING_SECURITY_CONTEXT";
    private static final String IN_REQUEST =
            "org.springframework.security.web.context.RequestAttributeSecurityContextRepository.SPRING_SECURITY_CONTEXT";
    /** A context that is loaded on demand lies inside a few suppliers. */
    private static final int DEEPEST_SUPPLIER = 4;

    private final Scopes scopes;

    /** Every log statement of a visitor without a login comes here. The fields hang on their class, and go with it. */
    private final ClassValue<Map<String, Field>> fields = new ClassValue<>() {
        @Override
        protected Map<String, Field> computeValue(Class<?> type) {
            Map<String, Field> byName = new HashMap<>();
            for (Class<?> each = type; each != null; each = each.getSuperclass()) {
                for (Field field : each.getDeclaredFields()) {
                    if (field.trySetAccessible()) {
                        byName.putIfAbsent(field.getName(), field);
                    }
                }
            }
            return byName;
        }
    };

    Logins(Scopes scopes) {
        this.scopes = scopes;
    }

    /** Null while it is not known. Only the thread that serves the request may ask. */
    @Nullable
    String of(Request request) {
        Principal own = request.getPrincipal();
        if (own != null) {
            return own.getName();
        }
        String name = nameIn(request.getAttribute(IN_REQUEST));
        name = name != null ? name : inHolder(request.getContext());
        return name != null ? name : inSession(request);
    }

    private @Nullable String inHolder(@Nullable Context context) {
        Scope webapp = scopes.of(context);
        Class<?> holder = webapp == null ? null : webapp.find(HOLDER).orElse(null);
        Object strategy = holder == null ? null : field(holder, "strategy");
        return strategy != null && field(strategy, "contextHolder") instanceof ThreadLocal<?> local
                ? nameInside(local.get(), DEEPEST_SUPPLIER)
                : null;
    }

    private @Nullable String inSession(Request request) {
        String id = request.getRequestedSessionId();
        Object manager = id == null || request.getContext() == null
                ? null
                : request.getContext().getManager();
        // Another kind of manager would ask a remote store.
        if (manager == null
                || !(field(manager, "sessions") instanceof Map<?, ?> sessions)
                || !(sessions.get(id) instanceof Session session)) {
            return null;
        }
        if (session.getPrincipal() != null) {
            return session.getPrincipal().getName();
        }
        return field(session, "attributes") instanceof Map<?, ?> attributes ? nameIn(attributes.get(IN_SESSION)) : null;
    }

    private @Nullable String nameInside(@Nullable Object holder, int depth) {
        if (!(holder instanceof Supplier<?>) || depth == 0) {
            return nameIn(holder);
        }
        for (Field field : fields.get(holder.getClass()).values()) {
            String name = !Modifier.isStatic(field.getModifiers())
                    ? nameInside(Reflect.read(field, holder), depth - 1)
                    : null;
            if (name != null) {
                return name;
            }
        }
        return null;
    }

    private @Nullable String nameIn(@Nullable Object securityContext) {
        return securityContext != null
                        && Reflect.isA(securityContext, ".SecurityContextImpl")
                        && field(securityContext, "authentication") instanceof Principal principal
                        && !Reflect.isA(principal, ".AnonymousAuthenticationToken")
                ? principal.getName()
                : null;
    }

    /** A static one if the target is a class; null if there is none. */
    private @Nullable Object field(Object target, String name) {
        Field field = fields.get(target instanceof Class<?> type ? type : target.getClass())
                .get(name);
        return field == null ? null : Reflect.read(field, target);
    }
}
