package dev.catbell.occ.converters;

import java.util.List;

/** What {@code catbell:type=Populators,webapp="<context path>"} tells of a webapp's converters. */
public interface PopulatorsMXBean {
    /**
     * The work of one populator since the webapp started.
     *
     * @param converter the bean that runs it
     * @param option the option that selects it; empty if it always runs
     */
    record Timing(String converter, String option, String populator, long calls, long nanos) {}

    /** The options that one field needs. */
    record OptionRule(String field, List<String> options) {}

    List<Timing> getPopulators();

    List<OptionRule> getOptionRules();
}
