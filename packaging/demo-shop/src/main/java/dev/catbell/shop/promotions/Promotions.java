package dev.catbell.shop.promotions;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

@Component
public class Promotions {
    private final JdbcClient sql;

    Promotions(JdbcClient sql) {
        this.sql = sql;
    }

    // Deliberate mistake, for Catbell's cache advice to find: the key is the exact time, so no entry is ever hit.
    @Cacheable("activePromotions")
    public List<Promotion> activeAt(Instant time) {
        return sql.sql("select code, title from promotion where starts <= ? order by code")
                .param(time)
                .query(Promotion.class)
                .list();
    }

    public List<Promotion> ofCategory(String category) {
        return sql.sql("select code, title from promotion where category = ? order by code")
                .param(category)
                .query(Promotion.class)
                .list();
    }

    public Optional<Promotion> find(String code) {
        return sql.sql("select code, title from promotion where code = ?")
                .param(code)
                .query(Promotion.class)
                .optional();
    }
}
