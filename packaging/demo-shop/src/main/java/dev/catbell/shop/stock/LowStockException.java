package dev.catbell.shop.stock;

import dev.catbell.occ.errors.ApiError;
import dev.catbell.occ.errors.WebserviceException;

class LowStockException extends WebserviceException {
    private static final long serialVersionUID = 1L;

    LowStockException(String product, int level) {
        super(ApiError.of("InsufficientStockError", "Only " + level + " of product " + product + " are in stock.")
                .because(level == 0 ? "noStock" : "lowStock")
                .about("product", product));
    }
}
