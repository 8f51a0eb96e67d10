package dev.catbell.api.fields;

import dev.catbell.api.Description;
import java.util.List;

/** {@code catbell:type=Fields}: what the webapps that use Catbell's Spring library tell about their converters. */
@Description("Time spent in populators, and which fields need them")
public interface FieldsMXBean {
    @Description("Calls and time of each populator")
    List<PopulatorTiming> getPopulators();

    @Description("Which options each field needs")
    List<FieldOptions> getOptionRules();
}
