package dev.catbell.occ.fields;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonFilter;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.ser.PropertyWriter;
import com.fasterxml.jackson.databind.ser.impl.SimpleBeanPropertyFilter;
import dev.catbell.common.fields.FieldItem;
import dev.catbell.common.fields.FieldSet;
import dev.catbell.common.fields.FieldType;
import java.util.Map;

/** Follows Jackson through one reply, and lets it write only the selected fields. Others are never even read. */
final class SelectingFilter extends SimpleBeanPropertyFilter {
    static final String ID = "catbell.fields";

    /** A mix-in that puts the filter on every class. */
    @JsonFilter(ID)
    interface Everywhere {}

    private FieldSet current;

    SelectingFilter(FieldSet fields) {
        current = throughMaps(fields);
    }

    @Override
    public void serializeAsField(Object owner, JsonGenerator json, SerializerProvider provider, PropertyWriter field)
            throws Exception {
        if (owner instanceof Map || current.type() instanceof FieldType.Simple) {
            field.serializeAsField(owner, json, provider);
            return;
        }
        FieldSet outer = current;
        FieldSet selected = outer.fields().get(field.getName());
        if (selected != null) {
            current = throughMaps(selected);
            field.serializeAsField(owner, json, provider);
            current = outer;
        }
    }

    /** JSON keys are plain text, so only a map's values are trimmed. */
    private static FieldSet throughMaps(FieldSet fields) {
        return fields.type() instanceof FieldType.MapOf
                ? throughMaps(requireNonNull(fields.fields().get(FieldItem.VALUE)))
                : fields;
    }
}
