package dev.catbell.shop.users;

/** A row of the customer table. */
public record Customer(String uid, String name, String mail, String priceGroup) {}
