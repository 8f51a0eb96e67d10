package dev.catbell.shop.stores;

import java.util.List;
import java.util.Locale;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * Loads the stores at each start, the way that real imports often do: one row at a time, each after a look-up in a
 * column without an index. It is the slow spot that {@code catbell startup} finds in the demo.
 */
@Component
class StoreImport implements InitializingBean {
    private static final int STORES = 2000;
    private static final List<String> TOWNS = List.of("Berlin", "Chicago", "Munich", "Osaka", "Seattle", "Tokyo");

    private final JdbcClient sql;

    StoreImport(JdbcClient sql) {
        this.sql = sql;
    }

    @Override
    public void afterPropertiesSet() {
        importStores();
    }

    private void importStores() {
        for (int number = 1; number <= STORES; number++) {
            String name = String.format(Locale.ROOT, "store-%04d", number);
            String displayName = "Electronics Store " + number;
            if (sql.sql("select count(*) from point_of_service where display_name = ?")
                            .param(displayName)
                            .query(Integer.class)
                            .single()
                    == 0) {
                sql.sql("insert into point_of_service values (?, 'electronics', ?, ?)")
                        .params(name, displayName, TOWNS.get(number % TOWNS.size()))
                        .update();
                sql.sql("insert into opening_day values (?, 'Mon-Sat', '09:00', '20:00')")
                        .param(name)
                        .update();
            }
        }
    }
}
