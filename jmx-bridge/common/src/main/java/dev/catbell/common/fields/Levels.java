package dev.catbell.common.fields;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The three levels that every type has, and what the platform maps them to for its product types. */
public final class Levels {
    public static final String BASIC = "BASIC";
    public static final String DEFAULT = "DEFAULT";
    public static final String FULL = "FULL";

    /** The levels that exist without a mapping. */
    public static final List<String> STANDARD = List.of(BASIC, DEFAULT, FULL);

    private static final String PRODUCT_BARE = "code,name,url,purchasable,baseProduct,availableForPickup,summary,"
            + "description,averageRating,numberOfReviews,manufacturer,priceRange,multidimensional,configuratorType,"
            + "configurable,tags";
    private static final String PRICE = "value,currencyIso,priceType,formattedValue,minQuantity,maxQuantity";

    private static final Map<String, Map<String, String>> PLATFORM = Map.of(
            "Product",
            levels(
                    "code,name,url,purchasable,stock,price,baseProduct,availableForPickup",
                    PRODUCT_BARE + ",categories(BASIC,name),stock(DEFAULT),price(DEFAULT),variantMatrix(DEFAULT),"
                            + "baseOptions(DEFAULT),variantOptions(DEFAULT)",
                    PRODUCT_BARE + ",variantType,volumePricesFlag,stock(FULL),price(FULL),variantMatrix(FULL),"
                            + "baseOptions(FULL),variantOptions(FULL),categories(FULL),images(FULL),reviews(FULL),"
                            + "classifications(FULL),productReferences(FULL),volumePrices(FULL),futureStocks(FULL),"
                            + "potentialPromotions(FULL)"),
            "Price",
            levels("value,currencyIso", PRICE, PRICE),
            "Stock",
            levels("stockLevel", "stockLevel,stockLevelStatus", "stockLevel,stockLevelStatus"),
            "Image",
            levels("url", "url,format,imageType", "url,format,imageType,altText,galleryIndex"),
            "Category",
            levels("code", "code,name,image(DEFAULT)", "code,name,url,image(FULL)"));

    private Levels() {}

    /**
     * The platform's mapping for Product, Price, Stock, Image or Category, less the fields that the type at hand lacks.
     * Empty for other types. An OpenAPI document says nothing of levels, so this is the best guess for one.
     */
    public static Map<String, String> ofPlatform(String typeName, Set<String> fieldNames) {
        Map<String, String> levels = new HashMap<>();
        PLATFORM.getOrDefault(typeName, Map.of()).forEach((level, value) -> {
            List<FieldItem> known = FieldsParser.parse(value).stream()
                    .filter(item -> fieldNames.contains(item.name()))
                    .toList();
            if (!known.isEmpty()) {
                levels.put(level, FieldItem.write(known));
            }
        });
        return Map.copyOf(levels);
    }

    /** The product fields that the items name, directly or through the platform's levels. For use without a schema. */
    public static Set<String> productFields(List<FieldItem> items) {
        Map<String, String> levels = requireNonNull(PLATFORM.get("Product"));
        Set<String> names = new LinkedHashSet<>();
        for (FieldItem item : items) {
            String level = levels.get(item.name());
            if (level == null) {
                names.add(item.name());
            } else {
                FieldsParser.parse(level).forEach(field -> names.add(field.name()));
            }
        }
        return names;
    }

    private static Map<String, String> levels(String basic, String standard, String full) {
        return Map.of(BASIC, basic, DEFAULT, standard, FULL, full);
    }
}
