package dev.catbell.client.store;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.StringWriter;
import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A short cut past {@link JsonFiles} for a file that is exactly as the app writes it. Starting Jackson's mapper would
 * add a quarter to a command's time, and its parser alone does not. Whatever is not plain, such as a comment, a missing
 * key or a mistake, is left to the mapper, which alone decides what that means.
 */
final class PlainRecords {
    private static final String VERSION = "version";
    private static final JsonFactory JSON = new JsonFactory();

    /** Reflection on a record is slow, and an outbox may hold thousands. */
    private static final ClassValue<Optional<Shape>> SHAPES = new ClassValue<>() {
        @Override
        protected Optional<Shape> computeValue(Class<?> type) {
            try {
                return Optional.of(inspect(type));
            } catch (IOException | NoSuchMethodException notPlain) {
                return Optional.empty();
            }
        }
    };

    private record Shape(Constructor<?> constructor, List<Part> parts) {}

    private record Part(String key, Type type, Method accessor) {}

    private PlainRecords() {}

    /** The record that {@link JsonFiles#read} would give, or nothing if that has to be asked. */
    static <T> Optional<T> read(String text, Class<T> type, int version) {
        try (JsonParser in = JSON.createParser(text)) {
            expect(in.nextToken() == JsonToken.START_OBJECT
                    && VERSION.equals(in.nextFieldName())
                    && in.nextIntValue(-1) == version);
            T content = type.cast(readFields(in, type));
            expect(in.nextToken() == null);
            return Optional.of(content);
        } catch (IOException | ReflectiveOperationException notPlain) {
            return Optional.empty();
        }
    }

    /** The text that {@link JsonFiles#text} would give, or nothing if that has to be asked. */
    static Optional<String> text(Object content, int version) {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = JSON.createGenerator(text).useDefaultPrettyPrinter()) {
            out.writeStartObject();
            out.writeNumberField(VERSION, version);
            writeFields(out, content);
        } catch (IOException | ReflectiveOperationException notPlain) {
            return Optional.empty();
        }
        return Optional.of(text + "\n");
    }

    private static Object readFields(JsonParser in, Class<?> type) throws IOException, ReflectiveOperationException {
        Shape shape = shapeOf(type);
        List<@Nullable Object> values = new ArrayList<>();
        for (Part part : shape.parts()) {
            expect(part.key().equals(in.nextFieldName()));
            in.nextToken();
            values.add(readValue(in, part.type()));
        }
        expect(in.nextToken() == JsonToken.END_OBJECT);
        return shape.constructor().newInstance(values.toArray());
    }

    private static @Nullable Object readValue(JsonParser in, Type type)
            throws IOException, ReflectiveOperationException {
        JsonToken token = in.currentToken();
        if (type instanceof ParameterizedType list
                && list.getRawType() == List.class
                && token == JsonToken.START_ARRAY) {
            List<@Nullable Object> items = new ArrayList<>();
            while (in.nextToken() != JsonToken.END_ARRAY) {
                items.add(readValue(in, list.getActualTypeArguments()[0]));
            }
            return items;
        }
        if (type instanceof Class<?> record && token == JsonToken.START_OBJECT) {
            return readFields(in, record);
        }
        if (type instanceof Class<?> choices && choices.isEnum() && token == JsonToken.VALUE_STRING) {
            for (Object constant : choices.getEnumConstants()) {
                if (((Enum<?>) constant).name().equals(in.getText())) {
                    return constant;
                }
            }
        }
        return readScalar(in, type);
    }

    /** The parser refuses a token of another kind. */
    private static @Nullable Object readScalar(JsonParser in, Type type) throws IOException {
        if (type == boolean.class) {
            return in.getBooleanValue();
        }
        if (type == double.class) {
            return in.getDoubleValue();
        }
        if (type == int.class && in.hasToken(JsonToken.VALUE_NUMBER_INT)) {
            return in.getIntValue();
        }
        if (type == long.class && in.hasToken(JsonToken.VALUE_NUMBER_INT)) {
            return in.getLongValue();
        }
        expect(type == String.class && (in.hasToken(JsonToken.VALUE_STRING) || in.hasToken(JsonToken.VALUE_NULL)));
        return in.getValueAsString();
    }

    private static void writeFields(JsonGenerator out, Object record) throws IOException, ReflectiveOperationException {
        for (Part part : shapeOf(record.getClass()).parts()) {
            out.writeFieldName(part.key());
            writeValue(out, part.accessor().invoke(record));
        }
        out.writeEndObject();
    }

    private static void writeValue(JsonGenerator out, @Nullable Object value)
            throws IOException, ReflectiveOperationException {
        if (value instanceof List<?> items) {
            out.writeStartArray();
            for (Object item : items) {
                writeValue(out, item);
            }
            out.writeEndArray();
        } else if (value instanceof Enum<?> constant) {
            out.writeString(constant.name());
        } else if (value == null || value instanceof String || value instanceof Boolean || value instanceof Number) {
            out.writeObject(value);
        } else {
            out.writeStartObject();
            writeFields(out, value);
        }
    }

    private static Shape shapeOf(Class<?> type) throws IOException {
        Optional<Shape> shape = SHAPES.get(type);
        expect(shape.isPresent());
        return shape.orElseThrow();
    }

    private static Shape inspect(Class<?> type) throws IOException, NoSuchMethodException {
        expect(type.isRecord() && type.getAnnotations().length == 0);
        List<Part> parts = new ArrayList<>();
        List<Class<?>> types = new ArrayList<>();
        for (RecordComponent component : type.getRecordComponents()) {
            expect(component.getAccessor().trySetAccessible());
            parts.add(new Part(keyOf(component), component.getGenericType(), component.getAccessor()));
            types.add(component.getType());
        }
        Constructor<?> canonical = type.getDeclaredConstructor(types.toArray(new Class<?>[0]));
        expect(canonical.trySetAccessible());
        return new Shape(canonical, parts);
    }

    private static String keyOf(RecordComponent component) throws IOException {
        Annotation[] annotations = component.getAccessor().getAnnotations();
        if (annotations.length == 1 && annotations[0] instanceof JsonProperty renamed) {
            return renamed.value();
        }
        expect(annotations.length == 0);
        return component.getName();
    }

    private static void expect(boolean plain) throws IOException {
        if (!plain) {
            throw new IOException("not plain");
        }
    }
}
