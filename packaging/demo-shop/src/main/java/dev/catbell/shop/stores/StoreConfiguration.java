package dev.catbell.shop.stores;

import dev.catbell.common.fields.OptionRules;
import dev.catbell.occ.converters.ConfigurablePopulator;
import dev.catbell.occ.fields.LevelMapping;
import dev.catbell.occ.fields.OptionDeriver;
import java.util.List;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@Configuration(proxyBeanMethods = false)
class StoreConfiguration {
    @Bean
    ConfigurablePopulator<BaseStoreRow, BaseStore, BaseStoreOption> baseStoreConfiguredPopulator(
            PointsOfService points) {
        return new ConfigurablePopulator<BaseStoreRow, BaseStore, BaseStoreOption>()
                .with(BaseStoreOption.POINTS_OF_SERVICE, new PointsOfServicePopulator(points));
    }

    @Bean
    OptionDeriver<BaseStoreOption> baseStoreOptions() {
        return new OptionDeriver<>(
                BaseStoreOption.class, OptionRules.NONE.with("pointsOfService", "POINTS_OF_SERVICE"), List.of());
    }

    @Bean
    LevelMapping baseStoreLevels() {
        return LevelMapping.of(
                BaseStore.class,
                "name",
                "BASIC,paymentProvider,expressCheckoutEnabled,deliveryModes",
                "DEFAULT,pointsOfService(FULL)");
    }
}
