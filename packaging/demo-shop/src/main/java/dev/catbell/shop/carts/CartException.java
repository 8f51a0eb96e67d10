package dev.catbell.shop.carts;

import dev.catbell.occ.errors.ApiError;
import dev.catbell.occ.errors.WebserviceException;

class CartException extends WebserviceException {
    private static final long serialVersionUID = 1L;

    CartException(String cart, String reason, String message) {
        super(ApiError.of("CartError", message).because(reason).about("cart", cart));
    }
}
