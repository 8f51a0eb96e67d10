package dev.catbell.common.mbeans;

import static java.util.Objects.requireNonNull;

import dev.catbell.common.CatbellException;
import dev.catbell.common.secrets.Secrets;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.management.ObjectName;

/** The types of attributes and parameters whose values can be typed in, by the names that JMX gives them. */
public final class TypedText {
    /** How a value is typed in. */
    public enum Syntax {
        TEXT,
        INTEGER,
        DECIMAL,
        FLAG,
        /** Items, separated by commas. */
        LIST
    }

    private record Scalar(Class<?> type, Syntax syntax, Function<String, Object> parser) {}

    private static final List<Scalar> SCALARS = Stream.of(
                    scalars(Syntax.TEXT, text -> text, String.class, Object.class),
                    scalars(Syntax.TEXT, TypedText::character, char.class, Character.class),
                    scalars(Syntax.TEXT, MBeanFinder::parse, ObjectName.class),
                    scalars(Syntax.FLAG, TypedText::flag, boolean.class, Boolean.class),
                    scalars(Syntax.INTEGER, Byte::valueOf, byte.class, Byte.class),
                    scalars(Syntax.INTEGER, Short::valueOf, short.class, Short.class),
                    scalars(Syntax.INTEGER, Integer::valueOf, int.class, Integer.class),
                    scalars(Syntax.INTEGER, Long::valueOf, long.class, Long.class),
                    scalars(Syntax.INTEGER, BigInteger::new, BigInteger.class),
                    scalars(
                            Syntax.DECIMAL,
                            text -> finite(new BigDecimal(text).floatValue()),
                            float.class,
                            Float.class),
                    scalars(
                            Syntax.DECIMAL,
                            text -> finite(new BigDecimal(text).doubleValue()),
                            double.class,
                            Double.class),
                    scalars(Syntax.DECIMAL, BigDecimal::new, BigDecimal.class))
            .flatMap(List::stream)
            .toList();

    /** By type, what makes a collection of it. JMX does not tell the type of its items. */
    private static final Map<String, Supplier<Collection<Object>>> COLLECTIONS = Map.of(
            Iterable.class.getName(), ArrayList::new,
            Collection.class.getName(), ArrayList::new,
            List.class.getName(), ArrayList::new,
            ArrayList.class.getName(), ArrayList::new,
            Set.class.getName(), LinkedHashSet::new,
            HashSet.class.getName(), LinkedHashSet::new,
            LinkedHashSet.class.getName(), LinkedHashSet::new,
            SortedSet.class.getName(), TreeSet::new,
            TreeSet.class.getName(), TreeSet::new);

    private static final int LONGEST_QUOTED = 60;

    private TypedText() {}

    /** How a value of this type is typed in; empty if it cannot be. */
    public static Optional<Syntax> syntaxOf(String type) {
        return isCollection(type) || elementOf(type).isPresent()
                ? Optional.of(Syntax.LIST)
                : scalar(type).map(Scalar::syntax);
    }

    /** A type as a programmer writes it: {@code String[]} for {@code [Ljava.lang.String;}. */
    public static String simpleName(String type) {
        return elementOf(type)
                .map(element -> element.type().getSimpleName() + "[]")
                .orElseGet(() -> type.replaceFirst("^\\[L(.*);$", "$1[]").replaceFirst(".*[.$]", ""));
    }

    /**
     * The value that a text stands for. The items of a collection are texts.
     *
     * @param name the attribute or parameter, for the error
     * @throws CatbellException if the text does not fit the type, or holds the mask
     */
    public static Object parse(String name, String type, String text) {
        return parse(name, type, String.class, text);
    }

    static boolean isCollection(String type) {
        return COLLECTIONS.containsKey(type);
    }

    /** {@code items} is the type of the items, if {@code type} is a collection. */
    static Object parse(String name, String type, Class<?> items, String text) {
        if (text.contains(Secrets.MASK)) {
            throw new CatbellException(
                    "The value for " + name + " holds the mask " + Secrets.MASK + ". Give the real value.");
        }
        Optional<Scalar> scalar = scalar(type);
        if (scalar.isPresent()) {
            return parse(name, scalar.get(), text);
        }
        if (isCollection(type)) {
            Scalar item = scalar(items.getName())
                    .orElseThrow(() -> new CatbellException(name + " is a " + simpleName(type) + " of "
                            + items.getSimpleName() + ", which cannot be typed in."));
            Collection<Object> collection =
                    requireNonNull(COLLECTIONS.get(type)).get();
            itemsOf(text).forEach(one -> collection.add(parse(name, item, one)));
            return collection;
        }
        Scalar element = elementOf(type)
                .orElseThrow(
                        () -> new CatbellException(
                                name + " has the type " + simpleName(type)
                                        + ", which cannot be typed in. Catbell takes texts, numbers, flags, object names, and arrays, lists and sets of them."));
        List<String> texts = itemsOf(text);
        Object array = Array.newInstance(element.type(), texts.size());
        for (int index = 0; index < texts.size(); index++) {
            Array.set(array, index, parse(name, element, texts.get(index)));
        }
        return array;
    }

    private static List<String> itemsOf(String text) {
        return text.isBlank()
                ? List.of()
                : Stream.of(text.split(",", -1)).map(String::strip).toList();
    }

    private static Object parse(String name, Scalar scalar, String text) {
        try {
            return scalar.parser().apply(scalar.syntax() == Syntax.TEXT ? text : text.strip());
        } catch (IllegalArgumentException e) {
            String expected =
                    switch (scalar.syntax()) {
                        case INTEGER ->
                            "a whole number that fits the type " + scalar.type().getSimpleName();
                        case DECIMAL -> "a number such as 1.5";
                        case FLAG -> "true or false";
                        case TEXT, LIST -> "one character";
                    };
            String given = text.length() > LONGEST_QUOTED ? "this text" : "'" + Secrets.mask(name, text) + "'";
            throw new CatbellException(name + " takes " + expected + ", not " + given + ".");
        }
    }

    private static Optional<Scalar> scalar(String type) {
        return SCALARS.stream()
                .filter(scalar -> scalar.type().getName().equals(type))
                .findFirst();
    }

    /** Tomcat's descriptors also write an array as {@code java.lang.String[]}. */
    private static Optional<Scalar> elementOf(String type) {
        return SCALARS.stream()
                .filter(scalar -> type.equals(scalar.type().arrayType().getName())
                        || type.equals(scalar.type().getName() + "[]"))
                .findFirst();
    }

    private static List<Scalar> scalars(Syntax syntax, Function<String, Object> parser, Class<?>... types) {
        return Stream.of(types).map(type -> new Scalar(type, syntax, parser)).toList();
    }

    private static Object flag(String text) {
        if (!text.matches("(?i)true|false")) {
            throw new IllegalArgumentException();
        }
        return Boolean.valueOf(text);
    }

    private static Object character(String text) {
        if (text.length() != 1) {
            throw new IllegalArgumentException();
        }
        return text.charAt(0);
    }

    private static Object finite(Number number) {
        if (Double.isInfinite(number.doubleValue())) {
            throw new IllegalArgumentException();
        }
        return number;
    }
}
