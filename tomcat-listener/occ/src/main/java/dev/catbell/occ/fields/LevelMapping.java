package dev.catbell.occ.fields;

import dev.catbell.common.fields.Levels;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * What the levels of one DTO class stand for. Several mappings for a class are appended, level by level.
 *
 * @param levels each level's name, with a {@code fields} value
 */
public record LevelMapping(Class<?> dtoClass, Map<String, String> levels) {
    public LevelMapping {
        levels = Map.copyOf(levels);
    }

    /** A mapping of the three standard levels. */
    public static LevelMapping of(Class<?> dtoClass, String basic, String standard, String full) {
        return new LevelMapping(dtoClass, Map.of(Levels.BASIC, basic, Levels.DEFAULT, standard, Levels.FULL, full));
    }

    /** The platform's levels for its Product, Price, Stock, Image or Category, as far as the class has the fields. */
    public static LevelMapping ofPlatform(String platformType, Class<?> dtoClass) {
        Set<String> fields = new HashSet<>();
        for (Class<?> type = dtoClass; type != null; type = type.getSuperclass()) {
            Arrays.stream(type.getDeclaredFields()).forEach(field -> fields.add(field.getName()));
        }
        return new LevelMapping(dtoClass, Levels.ofPlatform(platformType, fields));
    }
}
