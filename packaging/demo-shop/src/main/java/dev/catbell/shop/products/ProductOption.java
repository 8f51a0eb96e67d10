package dev.catbell.shop.products;

enum ProductOption {
    IMAGES,
    GALLERY,
    REVIEW,
    PROMOTIONS,
    PRICE,
    PRICE_RANGE,
    VOLUME_PRICES,
    STOCK,
    CATEGORIES,
    CLASSIFICATION,
    DATA_SHEET
}
