package dev.catbell.common.fields;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Says which populator options a field needs, so that only those populators run. Immutable. */
public final class OptionRules {
    /** No rules. */
    public static final OptionRules NONE = new OptionRules(Map.of());

    /** The rules for the costly fields of a product. The names are those of the platform's {@code ProductOption}. */
    public static final OptionRules PRODUCT = NONE.with("images", "IMAGES", "GALLERY")
            .with("reviews", "REVIEW")
            .with("numberOfReviews", "REVIEW")
            .with("potentialPromotions", "PROMOTIONS")
            .with("price", "PRICE")
            .with("purchasable", "PRICE")
            .with("priceRange", "PRICE_RANGE")
            .with("stock", "STOCK");

    private final Map<String, List<String>> optionsByField;

    private OptionRules(Map<String, List<String>> optionsByField) {
        this.optionsByField = Collections.unmodifiableMap(optionsByField);
    }

    /** These rules and one more. Options for a field that has a rule already are added to it. */
    public OptionRules with(String field, String... options) {
        Set<String> united = new LinkedHashSet<>(optionsByField.getOrDefault(field, List.of()));
        united.addAll(List.of(options));
        Map<String, List<String>> rules = new LinkedHashMap<>(optionsByField);
        rules.put(field, List.copyOf(united));
        return new OptionRules(rules);
    }

    /** The options that these fields need, in the order of the rules, whatever the order of the fields. */
    public Set<String> optionsFor(Collection<String> fieldNames) {
        Set<String> needed = new LinkedHashSet<>();
        optionsByField.forEach((field, options) -> {
            if (fieldNames.contains(field)) {
                needed.addAll(options);
            }
        });
        return needed;
    }

    /** Each field that has a rule, with its options. */
    public Map<String, List<String>> asMap() {
        return optionsByField;
    }
}
