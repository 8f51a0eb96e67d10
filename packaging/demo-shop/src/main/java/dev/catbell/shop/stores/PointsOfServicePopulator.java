package dev.catbell.shop.stores;

import dev.catbell.occ.converters.Populator;

record PointsOfServicePopulator(PointsOfService points) implements Populator<BaseStoreRow, BaseStore> {
    @Override
    public void populate(BaseStoreRow row, BaseStore store) {
        store.pointsOfService = points.ofBaseStore(row.uid());
    }
}
