package dev.catbell.common.record;

import dev.catbell.common.changes.RecordFormat;
import java.lang.reflect.Constructor;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a record into the fields of a row, component by component, and back. Fields beyond the last component are
 * passed over, so that a later release may add some.
 *
 * @param <T> a record of texts, whole numbers, flags, enums, lists and such records
 */
public final class RowCodec<T extends Record> {
    private static final String PRESENT = "+";

    private final RecordComponent[] components;
    private final Constructor<T> constructor;
    private final Map<Class<?>, RowCodec<?>> nested = new ConcurrentHashMap<>();

    public RowCodec(Class<T> type) {
        components = type.getRecordComponents();
        try {
            constructor = type.getConstructor(
                    Stream.of(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
        } catch (NoSuchMethodException e) {
            throw new IllegalArgumentException(type + " is not public", e);
        }
    }

    /** Its fields, with each text passed through the mask. */
    public List<@Nullable String> fieldsOf(T row, UnaryOperator<String> mask) {
        List<@Nullable String> fields = new ArrayList<>();
        addComponents(row, mask, fields);
        return fields;
    }

    /** Takes one record's fields. It throws if they do not fit. */
    public T read(RecordFormat.Fields fields) {
        @Nullable Object[] values = new Object[components.length];
        for (int index = 0; index < values.length; index++) {
            values[index] = read(components[index].getGenericType(), fields);
        }
        try {
            return constructor.newInstance(values);
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException(e);
        }
    }

    private void addComponents(Object row, UnaryOperator<String> mask, List<@Nullable String> fields) {
        try {
            for (RecordComponent component : components) {
                add(component.getAccessor().invoke(row), mask, fields);
            }
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    private void add(@Nullable Object value, UnaryOperator<String> mask, List<@Nullable String> fields) {
        if (value instanceof List<?> items) {
            fields.add(Integer.toString(items.size()));
            items.forEach(item -> add(item, mask, fields));
        } else if (value instanceof Record inner) {
            fields.add(PRESENT);
            codecOf(inner.getClass()).addComponents(inner, mask, fields);
        } else if (value instanceof String text) {
            fields.add(mask.apply(text));
        } else {
            fields.add(value == null ? null : value.toString());
        }
    }

    private @Nullable Object read(Type type, RecordFormat.Fields fields) {
        if (type == long.class) {
            return fields.number();
        } else if (type == int.class) {
            return Math.toIntExact(fields.number());
        } else if (type == boolean.class) {
            return Boolean.valueOf(fields.text());
        } else if (type == String.class) {
            return fields.nullable();
        } else if (type instanceof ParameterizedType list) {
            List<@Nullable Object> items = new ArrayList<>();
            for (long left = fields.number(); left > 0; left--) {
                items.add(read(list.getActualTypeArguments()[0], fields));
            }
            return Collections.unmodifiableList(items);
        }
        Class<?> plain = (Class<?>) type;
        String word = fields.nullable();
        if (word == null) {
            return null;
        }
        return plain.isEnum()
                ? Stream.of(plain.getEnumConstants())
                        .filter(constant -> constant.toString().equals(word))
                        .findFirst()
                        .orElseThrow()
                : codecOf(plain).read(fields);
    }

    private RowCodec<?> codecOf(Class<?> type) {
        return nested.computeIfAbsent(type, first -> new RowCodec<>(type.asSubclass(Record.class)));
    }
}
