package dev.catbell.shop.stores;

enum BaseStoreOption {
    POINTS_OF_SERVICE
}
