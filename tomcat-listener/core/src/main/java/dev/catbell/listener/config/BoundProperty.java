package dev.catbell.listener.config;

import dev.catbell.common.config.RelaxedNames;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The property of a {@code @ConfigurationProperties} class that a key leads to. It is found from the types alone, since
 * a trial binding would run the application's constructors and setters.
 *
 * @param type Spring's {@code ResolvableType}
 * @param field where the property has one; null for an item of a list or a map
 */
record BoundProperty(Object type, @Nullable Field field) {
    /** Follows the elements that come after the class's prefix. */
    static Optional<BoundProperty> of(Scope scope, Class<?> root, List<String> elements) {
        Class<?> types = scope.find("org.springframework.core.ResolvableType").orElseThrow();
        Optional<BoundProperty> found = Optional.of(new BoundProperty(Reflect.get(types, "forClass", root), null));
        for (int at = 0; at < elements.size() && found.isPresent(); at++) {
            BoundProperty outer = found.get();
            Class<?> raw = outer.raw();
            if (Map.class.isAssignableFrom(raw)) {
                found = Optional.of(outer.generic("asMap", 1));
                if (found.get().isScalar()) {
                    // The rest of the key, dots and all, is the entry's name.
                    break;
                }
            } else if (raw.isArray() || Collection.class.isAssignableFrom(raw)) {
                found = RelaxedNames.isIndex(elements.get(at)) ? Optional.of(outer.item()) : Optional.empty();
            } else {
                found = outer.isScalar()
                        ? Optional.empty()
                        : member(types, raw, elements.get(at), at == elements.size() - 1);
            }
        }
        return elements.isEmpty() ? Optional.empty() : found;
    }

    Class<?> raw() {
        return (Class<?>) Reflect.get(type, "toClass");
    }

    Annotation[] annotations() {
        return field == null ? new Annotation[0] : field.getAnnotations();
    }

    private boolean isScalar() {
        Class<?> raw = raw();
        boolean holdsOthers =
                raw.isArray() || Map.class.isAssignableFrom(raw) || Collection.class.isAssignableFrom(raw);
        return !holdsOthers
                && (raw.isEnum() || raw.isPrimitive() || raw.getName().startsWith("java."));
    }

    private BoundProperty item() {
        return raw().isArray()
                ? new BoundProperty(Reflect.get(type, "getComponentType"), null)
                : generic("asCollection", 0);
    }

    private BoundProperty generic(String view, int index) {
        Object indexes = new int[] {index};
        return new BoundProperty(Reflect.get(Reflect.get(type, view), "getGeneric", indexes), null);
    }

    /** A setter, a constructor's parameter, or a getter that leads on. */
    private static Optional<BoundProperty> member(Class<?> types, Class<?> owner, String element, boolean last) {
        Field field = fieldOf(owner, element);
        Optional<Method> getter = accessors(owner, "get", element, 0).findFirst();
        Optional<BoundProperty> readable = getter.map(
                method -> new BoundProperty(Reflect.get(types, "forMethodReturnType", method, owner), field));
        return accessors(owner, "set", element, 1)
                .min(Comparator.comparing(method -> getter.isEmpty()
                        ? method.getParameterTypes()[0] != String.class
                        : method.getParameterTypes()[0] != getter.get().getReturnType()))
                .map(method -> new BoundProperty(Reflect.get(types, "forMethodParameter", method, 0, owner), field))
                .or(() -> Optional.ofNullable(field)
                        .filter(BoundProperty::isSetByConstructor)
                        .map(own -> new BoundProperty(Reflect.get(types, "forField", own, owner), own)))
                .or(() -> readable.filter(property -> !last || !property.isScalar()));
    }

    private static boolean isSetByConstructor(Field field) {
        return Stream.of(field.getDeclaringClass().getDeclaredConstructors())
                .flatMap(constructor -> Stream.of(constructor.getParameters()))
                .anyMatch(parameter -> parameter.getType() == field.getType()
                        && (!parameter.isNamePresent() || parameter.getName().equals(field.getName())));
    }

    private static Stream<Method> accessors(Class<?> owner, String verb, String element, int parameters) {
        return hierarchy(owner)
                .flatMap(type -> Stream.of(type.getDeclaredMethods()))
                .filter(method -> method.getParameterCount() == parameters
                        && method.getName().startsWith(verb)
                        && !method.isBridge()
                        && (method.getModifiers() & (Modifier.PRIVATE | Modifier.PROTECTED | Modifier.STATIC)) == 0
                        && RelaxedNames.uniform(method.getName()).equals(verb + element));
    }

    private static @Nullable Field fieldOf(Class<?> owner, String element) {
        return hierarchy(owner)
                .flatMap(type -> Stream.of(type.getDeclaredFields()))
                .filter(field -> !Modifier.isStatic(field.getModifiers())
                        && RelaxedNames.uniform(field.getName()).equals(element))
                .findFirst()
                .orElse(null);
    }

    /** Without Spring's generated subclasses, whose methods have lost their generic types. */
    private static Stream<Class<?>> hierarchy(Class<?> owner) {
        return Stream.<Class<?>>iterate(owner, type -> type != null && type != Object.class, Class::getSuperclass)
                .filter(type -> !type.getName().contains("$$"));
    }
}
