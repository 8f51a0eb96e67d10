package dev.catbell.acceptance;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The {@code fields} values that SAP's Spartacus storefront sends. They are public data, kept outside the project. */
public final class SpartacusFields {
    /** Where the values are looked for, from the project's root. */
    public static final String FILE = "../shared/data/spartacus-fields.txt";

    /** The schema of each endpoint's reply, by a pattern for the comment above the value. */
    private static final List<Map.Entry<String, String>> TYPES = List.of(
            Map.entry(": (carts|savedCarts)", "CartList"),
            Map.entry(": (cart|createCart|getCheckoutDetails)", "Cart"),
            Map.entry(": validate", "CartModificationList"),
            Map.entry(": placeOrder", "Order"),
            Map.entry(": (scheduleReplenishmentOrder|replenishmentOrderDetails)", "ReplenishmentOrder"),
            Map.entry(": replenishmentOrderHistory", "ReplenishmentOrderList"),
            Map.entry(": (returnOrder|orderReturns)", "ReturnRequest"),
            Map.entry(": stores", "StoreFinderSearchPage"),
            Map.entry(": getActiveCostCenters", "B2BCostCenter"),
            Map.entry(": productReferences", "ProductReferenceList"),
            Map.entry(": regions", "RegionList"),
            Map.entry(": getProductInterests", "CustomerInterestsSearchPage"));

    private SpartacusFields() {}

    /** A value, and the schema that it is meant for. */
    public record Value(String fields, String type) {}

    /** The values; empty where the file is absent. */
    public static List<Value> read() throws IOException {
        Optional<Path> file = Stream.iterate(Path.of("").toAbsolutePath(), Objects::nonNull, Path::getParent)
                .map(folder -> folder.resolve(FILE))
                .filter(Files::isRegularFile)
                .findFirst();
        List<Value> values = new ArrayList<>();
        String comment = "";
        for (String line : file.isPresent() ? Files.readAllLines(file.get()) : List.<String>of()) {
            if (line.startsWith("#")) {
                comment = line;
            } else if (!line.isBlank()) {
                values.add(new Value(line, typeOf(comment, line)));
            }
        }
        return values;
    }

    private static String typeOf(String comment, String fields) {
        return TYPES.stream()
                .filter(type -> comment.matches(".*" + type.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(fields.startsWith("products(") ? "ProductSearchPage" : "Product");
    }
}
