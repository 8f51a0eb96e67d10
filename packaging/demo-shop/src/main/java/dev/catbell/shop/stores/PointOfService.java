package dev.catbell.shop.stores;

import java.util.List;

record PointOfService(String name, String displayName, String town, List<OpeningDay> openingHours) {
    record OpeningDay(String weekDay, String openingTime, String closingTime) {}
}
