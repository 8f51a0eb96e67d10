package dev.catbell.api.fields;

import dev.catbell.api.Description;
import java.util.List;

/**
 * {@code catbell:type=Fields}: the webapps' level mappings, and what those that use Catbell's Spring library tell
 * about their converters.
 */
@Description("Time spent in populators, and which fields need them")
public interface FieldsMXBean {
    @Description("Calls and time of each populator")
    List<PopulatorTiming> getPopulators();

    @Description("Which options each field needs")
    List<FieldOptions> getOptionRules();

    /** For each webapp with level mappings: the mapped classes, its replies, and what their fields lead to. */
    @Description("What BASIC, DEFAULT, FULL and other levels stand for, by DTO class")
    default List<DtoLevels> getLevelMappings() {
        return List.of();
    }

    @Description("The SQL statements that each populator ran while SQL was recorded")
    default List<PopulatorStatements> getPopulatorStatements() {
        return List.of();
    }
}
