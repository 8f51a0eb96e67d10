package dev.catbell.occ.fields;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import dev.catbell.common.fields.FieldType;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.beans.BeanUtils;

/** Describes DTO classes to the fields grammar. A field has the name that Jackson gives it in the reply. */
final class DtoTypes {
    private final ObjectMapper mapper;
    private final Map<Class<?>, Map<String, String>> levels = new HashMap<>();
    private final Map<JavaType, FieldType> types = new ConcurrentHashMap<>();

    DtoTypes(ObjectMapper mapper, List<LevelMapping> mappings) {
        this.mapper = mapper;
        for (LevelMapping mapping : mappings) {
            Map<String, String> merged = levels.computeIfAbsent(mapping.dtoClass(), unused -> new HashMap<>());
            mapping.levels()
                    .forEach((level, fields) -> merged.merge(level, fields, (first, next) -> first + "," + next));
        }
    }

    FieldType of(JavaType type) {
        if (type.isMapLikeType()) {
            return new FieldType.MapOf(of(type.getKeyType()), of(type.getContentType()));
        }
        if (type.isContainerType() || type.isReferenceType()) {
            return of(type.getContentType());
        }
        return types.computeIfAbsent(type, this::describe);
    }

    private FieldType describe(JavaType type) {
        Class<?> raw = type.getRawClass();
        if (BeanUtils.isSimpleValueType(raw)
                || raw.getName().startsWith("java.")
                || JsonNode.class.isAssignableFrom(raw)) {
            return new FieldType.Simple(raw.getSimpleName());
        }
        BeanDescription bean = mapper.getSerializationConfig().introspect(type);
        return bean.findJsonValueAccessor() == null ? new Dto(bean) : new FieldType.Simple(raw.getSimpleName());
    }

    /** There is one for each type, so identity serves as equality. */
    private final class Dto implements FieldType.Complex {
        private final Class<?> raw;
        private final Map<String, JavaType> fields = new LinkedHashMap<>();
        private final Set<String> declared = new LinkedHashSet<>();

        Dto(BeanDescription bean) {
            raw = bean.getBeanClass();
            for (BeanPropertyDefinition property : bean.findProperties()) {
                AnnotatedMember accessor = property.getAccessor();
                if (accessor != null) {
                    fields.put(property.getName(), accessor.getType());
                    if (accessor.getDeclaringClass() == raw) {
                        declared.add(property.getName());
                    }
                }
            }
        }

        @Override
        public String name() {
            return raw.getSimpleName();
        }

        @Override
        public Set<String> fieldNames() {
            return Collections.unmodifiableSet(fields.keySet());
        }

        @Override
        public Set<String> declaredFieldNames() {
            return Collections.unmodifiableSet(declared);
        }

        @Override
        public FieldType typeOf(String fieldName) {
            return of(requireNonNull(fields.get(fieldName)));
        }

        @Override
        public Map<String, String> levels() {
            return Collections.unmodifiableMap(levels.getOrDefault(raw, Map.of()));
        }
    }
}
