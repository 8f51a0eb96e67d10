package dev.catbell.shop.stock;

import dev.catbell.shop.api.UnknownIdentifierException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

@Component
public class Warehouse {
    private final JdbcClient sql;

    Warehouse(JdbcClient sql) {
        this.sql = sql;
    }

    public Stock stockOf(String product) {
        return sql.sql("select available from stock where product = ?")
                .param(product)
                .query(Integer.class)
                .optional()
                .map(Stock::of)
                .orElseThrow(() -> new UnknownIdentifierException("product", product));
    }

    /** Refuses a quantity that is not in stock now. */
    public void checkAvailable(String product, long quantity) {
        int level = stockOf(product).stockLevel();
        if (level < quantity) {
            throw new LowStockException(product, level);
        }
    }

    /** Takes goods out, or refuses if there are too few. */
    public void take(String product, int quantity) {
        int changed = sql.sql("update stock set available = available - ? where product = ? and available >= ?")
                .params(quantity, product, quantity)
                .update();
        if (changed == 0) {
            throw new LowStockException(product, stockOf(product).stockLevel());
        }
    }

    /** Returns false if there is no such product. */
    boolean restock(String product, int quantity, boolean replace) {
        return sql.sql("update stock set available = case when ? then 0 else available end + ? where product = ?")
                        .params(replace, quantity, product)
                        .update()
                > 0;
    }
}
