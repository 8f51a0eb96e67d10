package dev.catbell.listener.http;

import javax.management.openmbean.OpenType;
import org.jolokia.converter.object.Converter;
import org.jolokia.converter.object.ObjectToObjectConverter;
import org.jolokia.converter.object.ObjectToOpenTypeConverter;
import org.jolokia.service.serializer.JolokiaSerializer;

/** Takes texts as they are. Jolokia would turn the values {@code [null]} and {@code ""} into null and an empty text. */
final class ExactSerializer extends JolokiaSerializer {
    private final Converter<String> standard = new ObjectToObjectConverter();
    private final Converter<String> exact = (type, value) ->
            value instanceof String && type.equals(String.class.getName()) ? value : standard.convert(type, value);
    // Fields that a newer client adds to a record are ignored.
    private final ObjectToOpenTypeConverter openTypes = new ObjectToOpenTypeConverter(exact, true);

    @Override
    public Object deserializeOpenType(OpenType<?> type, Object value) {
        return openTypes.convert(type, value);
    }
}
