package dev.catbell.occ.fields;

import dev.catbell.common.fields.FieldItem;
import dev.catbell.common.fields.FieldSet;
import dev.catbell.common.fields.FieldsException;
import dev.catbell.common.fields.FieldsParser;
import dev.catbell.common.fields.Levels;
import dev.catbell.common.fields.OptionRules;
import dev.catbell.common.text.Spelling;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the populator options that a {@code fields} value needs. It uses only the JDK, so that a controller on any
 * release of SAP Commerce can call it with the platform's {@code ProductOption}.
 */
public final class OptionDeriver<O extends Enum<O>> {
    private final Class<O> type;
    private final OptionRules rules;
    private final List<O> always;

    /**
     * Checks that the rules name only options that exist.
     *
     * @param always the options that every reply needs, such as BASIC
     */
    public OptionDeriver(Class<O> type, OptionRules rules, List<O> always) {
        this.type = type;
        this.rules = rules;
        this.always = List.copyOf(always);
        List<String> known =
                Arrays.stream(type.getEnumConstants()).map(Enum::name).toList();
        rules.asMap()
                .forEach((field, options) -> options.forEach(option -> {
                    if (!known.contains(option)) {
                        throw new IllegalArgumentException("The rule for " + field + " names the option " + option
                                + ", which " + type.getName() + " lacks." + Spelling.didYouMean(option, known));
                    }
                }));
    }

    /** The options for fields that were expanded against their DTO. */
    public Set<O> optionsFor(FieldSet fields) {
        return optionsForNames(fields.names());
    }

    /**
     * The options for a product's {@code fields} value, going by the platform's own levels. A rule can name a level,
     * for fields that a project added to it. A level that is not known, or a value that does not parse, needs every
     * option of the rules: refusing a value is left to whatever trims the reply.
     */
    public Set<O> optionsForProduct(@Nullable String fields) {
        Set<String> names = new HashSet<>();
        try {
            List<FieldItem> items = FieldsParser.parse(fields);
            items.forEach(item -> names.add(item.name()));
            names.addAll(Levels.productFields(items));
        } catch (FieldsException mistake) {
            return allOptions();
        }
        return names.stream().anyMatch(this::isUnknownLevel) ? allOptions() : optionsForNames(names);
    }

    /** What would run without derivation. */
    public Set<O> allOptions() {
        return optionsForNames(rules.asMap().keySet());
    }

    public OptionRules rules() {
        return rules;
    }

    private boolean isUnknownLevel(String name) {
        return name.equals(name.toUpperCase(Locale.ROOT))
                && !Levels.STANDARD.contains(name)
                && !rules.asMap().containsKey(name);
    }

    private Set<O> optionsForNames(Set<String> names) {
        Set<O> options = new LinkedHashSet<>(always);
        rules.optionsFor(names).forEach(option -> options.add(Enum.valueOf(type, option)));
        return options;
    }
}
