package dev.catbell.shop.stores;

record BaseStoreRow(String uid, String name, String paymentProvider, boolean expressCheckout) {}
