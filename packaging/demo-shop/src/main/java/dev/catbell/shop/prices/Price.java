package dev.catbell.shop.prices;

import java.math.BigDecimal;
import java.text.NumberFormat;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

public record Price(
        BigDecimal value,
        String currencyIso,
        String formattedValue,
        @Nullable Integer minQuantity) {
    public static Price of(BigDecimal value) {
        return from(value, null);
    }

    static Price from(BigDecimal value, @Nullable Integer minQuantity) {
        return new Price(
                value, "USD", NumberFormat.getCurrencyInstance(Locale.US).format(value), minQuantity);
    }
}
