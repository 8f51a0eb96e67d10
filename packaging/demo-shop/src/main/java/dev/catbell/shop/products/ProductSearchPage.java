package dev.catbell.shop.products;

import dev.catbell.shop.api.Pagination;
import java.util.List;

record ProductSearchPage(List<Product> products, Pagination pagination) {}
