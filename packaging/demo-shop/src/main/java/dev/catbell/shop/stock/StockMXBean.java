package dev.catbell.shop.stock;

/** The shop's custom action. Catbell finds any MXBean in the domain {@code catbell.actions}. */
public interface StockMXBean {
    String restock(String productCode, int quantity, boolean replace);
}
