package dev.catbell.listener.fields;

import dev.catbell.api.fields.DtoLevels;
import dev.catbell.api.fields.FieldLevel;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.SpringContext;
import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Describes as text the mapped classes, the replies, and the classes that their fields lead to. It initialises no class. */
final class DtoClasses {
    /** OCC has about 300. */
    private static final int MAX_CLASSES = 5000;

    private static final Map<String, String> NAMING_ANNOTATIONS =
            Map.of("io.swagger.v3.oas.annotations.media.Schema", "name", "io.swagger.annotations.ApiModel", "value");

    private DtoClasses() {}

    /** What the methods of a context's controllers return. A reply's class may have no mapping that leads to it. */
    static List<Type> replyTypes(SpringContext spring) {
        List<Type> types = new ArrayList<>();
        for (Object bean : spring.beans().values()) {
            try {
                // A proxy is a subclass of the controller.
                for (Class<?> type = bean.getClass(); type != null; type = type.getSuperclass()) {
                    if (Stream.of(type.getDeclaredAnnotations()).anyMatch(DtoClasses::marksController)) {
                        Stream.of(type.getDeclaredMethods())
                                .filter(method -> Stream.of(method.getDeclaredAnnotations())
                                        .anyMatch(DtoClasses::marksHandler))
                                .forEach(method -> types.add(method.getGenericReturnType()));
                    }
                }
            } catch (LinkageError | TypeNotPresentException methodOfMissingType) {
                // Its replies are left out, and the app then shows their levels as not known.
            }
        }
        return types;
    }

    private static boolean marksController(Annotation annotation) {
        return annotation.annotationType().getSimpleName().endsWith("Controller");
    }

    private static boolean marksHandler(Annotation annotation) {
        return annotation.annotationType().getSimpleName().endsWith("Mapping");
    }

    static List<DtoLevels> describe(String webapp, Map<Class<?>, List<FieldLevel>> mapped, List<Type> replies) {
        List<DtoLevels> described = new ArrayList<>();
        Set<Class<?>> seen = new HashSet<>();
        Deque<Type> waiting = new ArrayDeque<>(mapped.keySet());
        waiting.addAll(replies);
        while (!waiting.isEmpty() && described.size() < MAX_CLASSES) {
            Type next = waiting.remove();
            if (next instanceof Class<?> type && isDto(type) && seen.add(type)) {
                try {
                    List<String> inherited = inheritedFields(type, waiting);
                    List<FieldLevel> levels = List.copyOf(mapped.getOrDefault(type, List.of()));
                    described.add(new DtoLevels(webapp, type.getName(), schemaName(type), levels, inherited));
                } catch (LinkageError | TypeNotPresentException fieldOfMissingType) {
                    // The class is left out, and the app then shows its levels as not known.
                }
            } else {
                addParts(next, waiting);
            }
        }
        described.sort(Comparator.comparing(DtoLevels::dtoClass));
        return described;
    }

    private static boolean isDto(Class<?> type) {
        return !type.isPrimitive()
                && !type.isArray()
                && !type.isEnum()
                && !type.isInterface()
                && Stream.of("java.", "javax.", "jakarta.", "org.springframework.")
                        .noneMatch(type.getName()::startsWith);
    }

    /** Also adds the type of every field, inherited or not, to {@code fieldTypes}. */
    private static List<String> inheritedFields(Class<?> type, Deque<Type> fieldTypes) {
        List<String> inherited = new ArrayList<>();
        Set<String> names = new HashSet<>();
        for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
            for (Field field : owner.getDeclaredFields()) {
                if (!Modifier.isStatic(field.getModifiers()) && !field.isSynthetic() && names.add(field.getName())) {
                    fieldTypes.add(field.getGenericType());
                    if (owner != type) {
                        inherited.add(field.getName());
                    }
                }
            }
        }
        return List.copyOf(inherited);
    }

    private static void addParts(Type type, Deque<Type> waiting) {
        if (type instanceof ParameterizedType generic) {
            waiting.add(generic.getRawType());
            Collections.addAll(waiting, generic.getActualTypeArguments());
        } else if (type instanceof WildcardType wildcard) {
            Collections.addAll(waiting, wildcard.getUpperBounds());
        } else if (type instanceof GenericArrayType array) {
            waiting.add(array.getGenericComponentType());
        } else if (type instanceof Class<?> array && array.isArray()) {
            waiting.add(array.getComponentType());
        }
    }

    private static String schemaName(Class<?> type) {
        for (Annotation annotation : type.getDeclaredAnnotations()) {
            String attribute =
                    NAMING_ANNOTATIONS.get(annotation.annotationType().getName());
            String name = attribute == null ? null : Reflect.text(annotation, attribute);
            if (name != null && !name.isBlank()) {
                return name;
            }
        }
        return type.getSimpleName();
    }
}
