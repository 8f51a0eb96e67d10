package dev.catbell.shop.stores;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A base store as the API shows it. Populators fill it in. */
public final class BaseStore {
    public @Nullable String name;
    public @Nullable String paymentProvider;
    public @Nullable Boolean expressCheckoutEnabled;
    public @Nullable List<DeliveryMode> deliveryModes;
    public @Nullable List<PointOfService> pointsOfService;

    record DeliveryMode(String code, String name, BigDecimal cost) {}
}
