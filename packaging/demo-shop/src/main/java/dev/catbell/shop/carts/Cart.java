package dev.catbell.shop.carts;

import dev.catbell.shop.prices.Price;
import dev.catbell.shop.products.Product;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A cart, or the order that it became. */
record Cart(String code, int totalItems, Price totalPrice, List<OrderEntry> entries) {
    record OrderEntry(
            int entryNumber,
            int quantity,
            Price basePrice,
            Price totalPrice,
            @Nullable Product product) {}
}
