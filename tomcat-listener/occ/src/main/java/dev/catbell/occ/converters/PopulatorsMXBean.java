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

    /** The SQL of one populator during the listener's present or last recording. */
    record StatementCount(String converter, String option, String populator, long calls, long statements) {}

    List<Timing> getPopulators();

    default List<StatementCount> getStatements() {
        return List.of();
    }

    /** The listener calls this while it records SQL. Counting begins anew with each other recording. */
    default void countStatements(long recording) {}

    List<OptionRule> getOptionRules();
}
