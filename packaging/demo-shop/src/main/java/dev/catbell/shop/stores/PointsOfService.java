package dev.catbell.shop.stores;

import dev.catbell.shop.api.Pagination;
import dev.catbell.shop.api.UnknownIdentifierException;
import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

@Component
class PointsOfService {
    private final JdbcClient sql;

    PointsOfService(JdbcClient sql) {
        this.sql = sql;
    }

    List<PointOfService> ofBaseStore(String uid) {
        return read(sql.sql("select * from point_of_service where base_store = ? order by name")
                .param(uid));
    }

    List<PointOfService> page(Pagination page) {
        return read(sql.sql("select * from point_of_service order by name limit ? offset ?")
                .params(page.pageSize(), page.offset()));
    }

    PointOfService named(String name) {
        return read(sql.sql("select * from point_of_service where name = ?").param(name)).stream()
                .findFirst()
                .orElseThrow(() -> new UnknownIdentifierException("store", name));
    }

    int count() {
        return sql.sql("select count(*) from point_of_service")
                .query(Integer.class)
                .single();
    }

    private List<PointOfService> read(JdbcClient.StatementSpec query) {
        return query.query(Row.class).list().stream()
                .map(row -> new PointOfService(row.name(), row.displayName(), row.town(), openingHours(row.name())))
                .toList();
    }

    /** One query for each store, as when a relation is loaded lazily. */
    private List<PointOfService.OpeningDay> openingHours(String store) {
        return sql.sql("select * from opening_day where store = ? order by week_day")
                .param(store)
                .query((row, number) -> new PointOfService.OpeningDay(
                        row.getString("week_day"), row.getString("opening_time"), row.getString("closing_time")))
                .list();
    }

    record Row(String name, String displayName, String town) {}
}
