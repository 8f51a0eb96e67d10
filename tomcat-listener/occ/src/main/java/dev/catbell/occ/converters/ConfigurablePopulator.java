package dev.catbell.occ.converters;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/** Runs only the populators of the options that it is given. Immutable. */
public final class ConfigurablePopulator<S, T, O> {
    private static final Log LOG = LogFactory.getLog(ConfigurablePopulator.class);

    private final Map<O, TimedPopulator<S, T>> populators;

    /** Without any option: add them with {@link #with}. */
    public ConfigurablePopulator() {
        this(Map.of());
    }

    private ConfigurablePopulator(Map<O, TimedPopulator<S, T>> populators) {
        this.populators = populators;
    }

    /** These options and one more. A populator for an option that has one replaces it. */
    public ConfigurablePopulator<S, T, O> with(O option, Populator<? super S, ? super T> populator) {
        Map<O, TimedPopulator<S, T>> more = new LinkedHashMap<>(populators);
        more.put(option, new TimedPopulator<>(populator, option.toString(), more.size()));
        return new ConfigurablePopulator<>(more);
    }

    /** Runs each option's populator once, in the order given. An unknown option is logged and passed over. */
    public void populate(S source, T target, Collection<O> options) {
        for (O option : new LinkedHashSet<>(options)) {
            TimedPopulator<S, T> populator = populators.get(option);
            if (populator == null) {
                LOG.warn("No populator is registered for the option " + option + ".");
            } else {
                populator.populate(source, target);
            }
        }
    }

    Collection<TimedPopulator<S, T>> timedPopulators() {
        return populators.values();
    }
}
