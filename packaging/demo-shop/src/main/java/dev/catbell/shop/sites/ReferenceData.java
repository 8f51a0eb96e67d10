package dev.catbell.shop.sites;

import java.util.List;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

@Component
class ReferenceData {
    private final JdbcClient sql;

    ReferenceData(JdbcClient sql) {
        this.sql = sql;
    }

    @Cacheable("referenceData")
    public List<Term> terms(String kind) {
        return sql.sql("select code, name from term where kind = ? order by code")
                .param(kind)
                .query(Term.class)
                .list();
    }
}
