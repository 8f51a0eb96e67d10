package dev.catbell.shop.catalog;

import dev.catbell.occ.caches.CacheSettings;
import dev.catbell.occ.caches.ResultCache;
import dev.catbell.occ.caches.ResultCaches;
import dev.catbell.shop.api.UnknownIdentifierException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

@Component
public class Catalog {
    private static final Logger LOG = LogManager.getLogger(Catalog.class);

    private final JdbcClient sql;
    private final ResultCache<String, List<ProductRow>> searches;

    Catalog(JdbcClient sql, ResultCaches caches) {
        this.sql = sql;
        this.searches = caches.shared(
                "productSearch",
                CacheSettings.of(500, Duration.ofMinutes(2))
                        .servingStaleFor(Duration.ofMinutes(1))
                        .warming(10),
                this::runSearch);
    }

    public ProductRow product(String code) {
        return sql.sql("select * from product where code = ?")
                .param(code)
                .query(ProductRow.class)
                .optional()
                .orElseThrow(() -> new UnknownIdentifierException("product", code));
    }

    public List<ProductRow> inCategory(String category) {
        return sql.sql("select * from product where category = ? order by code")
                .param(category)
                .query(ProductRow.class)
                .list();
    }

    /** The products with the text in their name or summary, in any letter case. */
    public List<ProductRow> search(String text) {
        return searches.get(text.strip().toLowerCase(Locale.ROOT));
    }

    @Cacheable("searchSuggestions")
    public List<String> suggestions(String term) {
        return sql.sql("select name from product where locate(lower(?), lower(name)) > 0 order by name limit 5")
                .param(term)
                .query(String.class)
                .list();
    }

    private List<ProductRow> runSearch(String text) {
        LOG.debug("Searching the catalog for \"{}\"", text);
        return sql.sql("select * from product where locate(?, lower(name || ' ' || summary)) > 0 order by code")
                .param(text)
                .query(ProductRow.class)
                .list();
    }
}
