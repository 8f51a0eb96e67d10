package dev.catbell.occ.fields;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.ser.impl.SimpleFilterProvider;
import com.fasterxml.jackson.databind.util.TokenBuffer;
import dev.catbell.common.fields.FieldLimits;
import dev.catbell.common.fields.FieldSet;
import dev.catbell.common.fields.FieldsException;
import dev.catbell.common.fields.FieldsParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks a {@code fields} value against a DTO class, and trims a reply to it. */
public final class FieldSelector {
    private final ObjectMapper mapper;
    private final DtoTypes types;
    private final FieldLimits limits;
    private final List<LevelMapping> mappings;

    /** A selector with the platform's limits, for replies that this mapper writes. */
    public FieldSelector(ObjectMapper mapper, List<LevelMapping> mappings) {
        this(mapper, mappings, FieldLimits.PLATFORM);
    }

    /**
     * A selector with limits of its own.
     *
     * @throws ConversionException if a mapping names a field that its class lacks
     */
    public FieldSelector(ObjectMapper mapper, List<LevelMapping> mappings, FieldLimits limits) {
        this.mapper = mapper.copy()
                .addMixIn(Object.class, SelectingFilter.Everywhere.class)
                // A field set is finite, so it ends any cycle.
                .disable(SerializationFeature.FAIL_ON_SELF_REFERENCES)
                .configure(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES, false);
        this.types = new DtoTypes(mapper, mappings);
        this.limits = limits;
        this.mappings = List.copyOf(mappings);
        mappings.forEach(mapping -> mapping.levels().keySet().forEach(level -> select(level, mapping.dtoClass())));
    }

    /** The mappings that it works with. The listener reads them, so that {@code catbell fields explain} is exact. */
    public List<LevelMapping> levelMappings() {
        return mappings;
    }

    /**
     * Expands a value. An absent one means {@code DEFAULT}.
     *
     * @throws ConversionException with the place and cause of the mistake
     */
    public FieldSet select(@Nullable String fields, Type dtoType) {
        try {
            return FieldSet.of(FieldsParser.parse(fields), types.of(mapper.constructType(dtoType)), limits);
        } catch (FieldsException mistake) {
            throw new ConversionException(mistake);
        }
    }

    /** The DTO as JSON, with only the selected fields. The DTO is left as it is. */
    public JsonNode trim(Object dto, FieldSet fields) {
        try (TokenBuffer json = new TokenBuffer(mapper, false)) {
            mapper.writer(new SimpleFilterProvider().addFilter(SelectingFilter.ID, new SelectingFilter(fields)))
                    .writeValue(json, dto);
            return mapper.readTree(json.asParser());
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot write a " + dto.getClass().getName() + " as JSON.", e);
        }
    }
}
