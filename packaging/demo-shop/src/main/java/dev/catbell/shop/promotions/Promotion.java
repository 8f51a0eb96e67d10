package dev.catbell.shop.promotions;

public record Promotion(String code, String title) {}
