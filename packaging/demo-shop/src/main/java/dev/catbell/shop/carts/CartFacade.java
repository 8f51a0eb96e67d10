package dev.catbell.shop.carts;

import static java.util.Objects.requireNonNull;

import dev.catbell.common.fields.FieldSet;
import dev.catbell.shop.catalog.Catalog;
import dev.catbell.shop.prices.Price;
import dev.catbell.shop.prices.Prices;
import dev.catbell.shop.products.Product;
import dev.catbell.shop.products.ProductFacade;
import dev.catbell.shop.stock.Warehouse;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

@Component
class CartFacade {
    private static final Logger LOG = LogManager.getLogger(CartFacade.class);

    private final Carts carts;
    private final Catalog catalog;
    private final ProductFacade products;
    private final Prices prices;
    private final Warehouse warehouse;
    private final TransactionTemplate transactions;

    CartFacade(
            Carts carts,
            Catalog catalog,
            ProductFacade products,
            Prices prices,
            Warehouse warehouse,
            TransactionTemplate transactions) {
        this.carts = carts;
        this.catalog = catalog;
        this.products = products;
        this.prices = prices;
        this.warehouse = warehouse;
        this.transactions = transactions;
    }

    /** Builds the entries' products only if they are among the fields, and only as far as those need. */
    Cart build(String code, Optional<FieldSet> productFields) {
        List<Cart.OrderEntry> entries = carts.entries(code).stream()
                .map(row -> build(row, productFields))
                .toList();
        BigDecimal total =
                entries.stream().map(entry -> entry.totalPrice().value()).reduce(BigDecimal.ZERO, BigDecimal::add);
        return new Cart(code, entries.size(), Price.of(total), entries);
    }

    Cart.OrderEntry build(Carts.EntryRow row, Optional<FieldSet> productFields) {
        Product product = productFields
                .map(fields -> products.build(catalog.product(row.product()), fields))
                .orElse(null);
        BigDecimal total = row.unitPrice().multiply(BigDecimal.valueOf(row.quantity()));
        return new Cart.OrderEntry(
                row.entryNumber(), row.quantity(), Price.of(row.unitPrice()), Price.of(total), product);
    }

    /** Adds to the product's entry, or makes one. */
    Carts.EntryRow add(String cart, String product, int quantity) {
        return requireNonNull(transactions.execute(status -> {
            carts.lock(cart);
            List<Carts.EntryRow> entries = carts.entries(cart);
            int next = entries.stream()
                    .mapToInt(entry -> entry.entryNumber() + 1)
                    .max()
                    .orElse(0);
            return entries.stream()
                    .filter(entry -> entry.product().equals(product))
                    .findFirst()
                    .map(entry -> put(cart, entry.entryNumber(), product, (long) entry.quantity() + quantity))
                    .orElseGet(() -> put(cart, next, product, quantity));
        }));
    }

    Carts.EntryRow put(String cart, int entryNumber, String product, long quantity) {
        warehouse.checkAvailable(product, quantity);
        Price price = prices.of(product)
                .orElseThrow(() ->
                        new CartException(cart, "notPurchasable", "Choose a variant of product " + product + "."));
        Carts.EntryRow entry = new Carts.EntryRow(entryNumber, product, Math.toIntExact(quantity), price.value());
        carts.save(cart, entry);
        LOG.debug("Cart {} holds {} of product {}", cart, quantity, product);
        return entry;
    }

    void placeOrder(String cart) {
        transactions.executeWithoutResult(status -> {
            if (!carts.markPlaced(cart) || carts.entries(cart).isEmpty()) {
                throw new CartException(cart, "invalid", "The cart is empty, or was ordered already.");
            }
            carts.entries(cart).forEach(entry -> warehouse.take(entry.product(), entry.quantity()));
        });
        LOG.info("Order {} was placed", cart);
    }
}
