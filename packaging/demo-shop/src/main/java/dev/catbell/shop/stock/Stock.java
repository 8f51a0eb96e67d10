package dev.catbell.shop.stock;

public record Stock(int stockLevel, String stockLevelStatus) {
    private static final int LOW = 5;

    static Stock of(int level) {
        if (level == 0) {
            return new Stock(0, "outOfStock");
        }
        return new Stock(level, level <= LOW ? "lowStock" : "inStock");
    }
}
