package dev.catbell.acceptance.released;

import static java.lang.reflect.Modifier.isAbstract;
import static java.lang.reflect.Modifier.isFinal;
import static java.lang.reflect.Modifier.isProtected;
import static java.lang.reflect.Modifier.isPublic;
import static java.lang.reflect.Modifier.isStatic;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a program that is compiled against some classes can rely on. It follows signatures into {@code common}. */
final class ClassSurface {
    private static final Pattern COMMON_TYPE = Pattern.compile("dev\\.catbell\\.common\\.[\\w.$]+");

    private final Set<String> facts = new HashSet<>();
    private final Deque<Class<?>> pending = new ArrayDeque<>();

    private ClassSurface() {}

    static Set<String> of(Collection<Class<?>> classes) throws ReflectiveOperationException {
        ClassSurface surface = new ClassSurface();
        Set<Class<?>> seen = new HashSet<>();
        surface.pending.addAll(classes);
        while (!surface.pending.isEmpty()) {
            Class<?> type = surface.pending.remove();
            if (isPromised(type) && seen.add(type)) {
                surface.describe(type);
            }
        }
        return surface.facts;
    }

    static boolean isPromised(Class<?> type) {
        return isVisible(type.getModifiers())
                && !type.getName().contains(".internal.")
                && (type.getEnclosingClass() == null || isPromised(type.getEnclosingClass()));
    }

    private void describe(Class<?> type) throws ReflectiveOperationException {
        add(type, "is " + kindOf(type) + typeParameters(type.getTypeParameters()));
        List<Class<?>> hierarchy = hierarchyOf(type).distinct().toList();
        for (Class<?> parent : hierarchy) {
            if (parent != type && isPromised(parent) && !parent.getName().matches("java\\.lang\\.(Object|Record)")) {
                add(type, "is a " + parent.getName());
            }
        }
        if (type.isRecord()) {
            add(
                    type,
                    "has the components "
                            + list(
                                    type.getRecordComponents(),
                                    part -> part.getGenericType().getTypeName() + " " + part.getName()));
        }
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            if (isVisible(constructor)) {
                add(type, constructor, "new" + parameters(constructor));
            }
        }
        if (isOpen(type)) {
            add(type, "can be extended by implementing " + abstractMethods(type));
        }
        // With what it inherits, so that a member may move into a parent.
        for (Class<?> owner : hierarchy) {
            if (owner.getName().startsWith("dev.catbell.")) {
                describeMembers(type, owner);
            }
        }
    }

    private void describeMembers(Class<?> type, Class<?> owner) throws ReflectiveOperationException {
        for (Method method : owner.getDeclaredMethods()) {
            if (isVisible(method) && !overridesObject(method)) {
                String signature = method.getName() + parameters(method);
                add(
                        type,
                        method,
                        signature + " returns " + method.getGenericReturnType().getTypeName());
                if (isOpen(type)
                        && !type.isInterface()
                        && !isFinal(method.getModifiers())
                        && !isStatic(method.getModifiers())) {
                    add(type, signature + " can be overridden");
                }
            }
        }
        for (Field field : owner.getDeclaredFields()) {
            if (isVisible(field)) {
                add(
                        type,
                        field,
                        field.getName() + " is a " + field.getGenericType().getTypeName() + valueOf(field));
            }
        }
    }

    /** The contract's names travel between versions, and the compiler copies them into their users. */
    private static String valueOf(Field field) throws IllegalAccessException {
        boolean contract = field.getDeclaringClass().getName().startsWith("dev.catbell.api.");
        return contract && isStatic(field.getModifiers()) && field.getType() == String.class
                ? " = " + field.get(null)
                : "";
    }

    private void add(Class<?> type, Member member, String fact) throws ClassNotFoundException {
        int modifiers = member.getModifiers();
        add(type, (isProtected(modifiers) ? "protected " : "") + (isStatic(modifiers) ? "static " : "") + fact);
    }

    private void add(Class<?> type, String fact) throws ClassNotFoundException {
        facts.add((type.getName() + " " + fact).replaceAll("\\b(java\\.(lang|util)|dev\\.catbell)\\.", ""));
        for (var name : COMMON_TYPE.matcher(fact).results().toList()) {
            pending.add(Class.forName(name.group(), false, type.getClassLoader()));
        }
    }

    private static String kindOf(Class<?> type) {
        if (type.isAnnotation()) {
            return "annotation";
        }
        if (type.isInterface()) {
            return "interface";
        }
        if (type.isEnum()) {
            return "enum";
        }
        if (type.isRecord()) {
            return "record";
        }
        boolean inner = type.isMemberClass() && !isStatic(type.getModifiers());
        return (isAbstract(type.getModifiers()) ? "abstract " : "") + (inner ? "inner class" : "class");
    }

    private static boolean isOpen(Class<?> type) {
        return !isFinal(type.getModifiers())
                && !type.isSealed()
                && (type.isInterface()
                        || Arrays.stream(type.getDeclaredConstructors()).anyMatch(ClassSurface::isVisible));
    }

    private static List<String> abstractMethods(Class<?> type) {
        return Stream.concat(Arrays.stream(type.getMethods()), Arrays.stream(type.getDeclaredMethods()))
                .distinct()
                .filter(method -> isAbstract(method.getModifiers()) && method.getDefaultValue() == null)
                .map(Method::getName)
                .sorted()
                .toList();
    }

    private static Stream<Class<?>> hierarchyOf(Class<?> type) {
        Stream<Class<?>> parents =
                Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()));
        return Stream.concat(
                Stream.of(type),
                type.getName().startsWith("dev.catbell.")
                        ? parents.flatMap(ClassSurface::hierarchyOf)
                        : Stream.empty());
    }

    private static boolean overridesObject(Method method) {
        return Arrays.stream(Object.class.getMethods())
                .anyMatch(inherited -> inherited.getName().equals(method.getName())
                        && Arrays.equals(inherited.getParameterTypes(), method.getParameterTypes()));
    }

    private static String parameters(Executable executable) {
        Type[] thrown = executable.getGenericExceptionTypes();
        return typeParameters(executable.getTypeParameters())
                + list(executable.getGenericParameterTypes(), Type::getTypeName)
                + (executable.isVarArgs() ? " with varargs" : "")
                + (thrown.length == 0 ? "" : " throws " + list(thrown, Type::getTypeName));
    }

    private static String typeParameters(TypeVariable<?>[] variables) {
        return variables.length == 0
                ? ""
                : Arrays.stream(variables)
                        .map(variable ->
                                variable.getName() + " extends " + list(variable.getBounds(), Type::getTypeName))
                        .collect(Collectors.joining(", ", "<", ">"))
                        .replace(" extends (java.lang.Object)", "");
    }

    private static <T> String list(T[] items, Function<T, String> text) {
        return Arrays.stream(items).map(text).collect(Collectors.joining(", ", "(", ")"));
    }

    private static boolean isVisible(Member member) {
        return !member.isSynthetic() && isVisible(member.getModifiers());
    }

    private static boolean isVisible(int modifiers) {
        return isPublic(modifiers) || isProtected(modifiers);
    }
}
