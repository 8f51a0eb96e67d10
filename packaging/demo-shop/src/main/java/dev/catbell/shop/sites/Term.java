package dev.catbell.shop.sites;

/** An entry of a fixed list: a language, currency, country, title or card type. */
public record Term(String code, String name) {}
