package dev.catbell.shop.prices;

import dev.catbell.occ.caches.CacheSettings;
import dev.catbell.occ.caches.ResultCache;
import dev.catbell.occ.caches.ResultCaches;
import dev.catbell.shop.users.Visitor;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Prices for the visitor's group. Wholesale customers pay less, so the group is part of the cache's key. */
@Component
public class Prices {
    private static final Logger LOG = LogManager.getLogger(Prices.class);

    public record PriceRange(Price minPrice, Price maxPrice) {}

    private final JdbcClient sql;
    private final Visitor visitor;
    private final ResultCache<String, Optional<Price>> cache;

    Prices(JdbcClient sql, Visitor visitor, ResultCaches caches) {
        this.sql = sql;
        this.visitor = visitor;
        CacheSettings settings = CacheSettings.of(1_000, Duration.ofMinutes(1))
                .servingStaleFor(Duration.ofSeconds(30))
                .warming(20);
        this.cache = caches.perGroup("prices", settings, this::load);
    }

    /** The price of one piece; empty for a product that is not for sale. */
    public Optional<Price> of(String product) {
        return cache.get(product);
    }

    /** Every price of the product, by the least quantity that earns it. */
    public List<Price> byVolume(String product) {
        return sql.sql(
                        "select amount, min_quantity from price where product = ? and price_group = ? order by min_quantity")
                .params(product, visitor.priceGroup())
                .query((row, number) -> Price.from(row.getBigDecimal(1), row.getInt(2)))
                .list();
    }

    /** The lowest and highest price among the product's variants; empty if it has none. */
    public Optional<PriceRange> rangeOfVariants(String product) {
        return sql.sql("""
                        select min(amount), max(amount) from price join product on code = product
                        where base_product = ? and price_group = ? and min_quantity = 1 having count(*) > 0""")
                .params(product, visitor.priceGroup())
                .query((row, number) -> new PriceRange(Price.of(row.getBigDecimal(1)), Price.of(row.getBigDecimal(2))))
                .optional();
    }

    private Optional<Price> load(String group, String product) {
        LOG.debug("Loading the {} price of {}", group, product);
        return sql.sql("select amount from price where product = ? and price_group = ? and min_quantity = 1")
                .params(product, group)
                .query(BigDecimal.class)
                .optional()
                .map(Price::of);
    }
}
