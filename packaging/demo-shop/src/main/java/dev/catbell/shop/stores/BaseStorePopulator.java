package dev.catbell.shop.stores;

import dev.catbell.occ.converters.Converter;
import dev.catbell.occ.converters.Populator;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

@Component
@Converter("baseStoreConverter")
class BaseStorePopulator implements Populator<BaseStoreRow, BaseStore> {
    private final JdbcClient sql;

    BaseStorePopulator(JdbcClient sql) {
        this.sql = sql;
    }

    @Override
    public void populate(BaseStoreRow row, BaseStore store) {
        store.name = row.name();
        store.paymentProvider = row.paymentProvider();
        store.expressCheckoutEnabled = row.expressCheckout();
        store.deliveryModes = sql.sql("select * from delivery_mode where base_store = ? order by cost")
                .param(row.uid())
                .query(BaseStore.DeliveryMode.class)
                .list();
    }
}
