package dev.catbell.shop.catalog;

import org.jspecify.annotations.Nullable;

/** A row of the product table. */
public record ProductRow(
        String code,
        String name,
        String summary,
        String manufacturer,
        String category,
        @Nullable String baseProduct) {}
