package dev.catbell.shop.products;

import dev.catbell.common.fields.FieldSet;
import dev.catbell.occ.converters.ConfigurablePopulator;
import dev.catbell.occ.converters.PopulatingConverter;
import dev.catbell.occ.fields.OptionDeriver;
import dev.catbell.shop.api.Derivation;
import dev.catbell.shop.api.Pagination;
import dev.catbell.shop.catalog.ProductRow;
import java.util.List;
import java.util.Set;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.springframework.stereotype.Component;

/** Builds products, running only the populators that the wanted fields need. */
@Component
public class ProductFacade {
    private static final Logger LOG = LogManager.getLogger(ProductFacade.class);

    private final PopulatingConverter<ProductRow, Product> converter;
    private final ConfigurablePopulator<ProductRow, Product, ProductOption> populator;
    private final OptionDeriver<ProductOption> deriver;
    private final Derivation derivation;

    ProductFacade(
            PopulatingConverter<ProductRow, Product> converter,
            ConfigurablePopulator<ProductRow, Product, ProductOption> populator,
            OptionDeriver<ProductOption> deriver,
            Derivation derivation) {
        this.converter = converter;
        this.populator = populator;
        this.deriver = deriver;
        this.derivation = derivation;
    }

    public Product build(ProductRow row, FieldSet fields) {
        Set<ProductOption> options = derivation.optionsFor(fields, deriver);
        LOG.debug("Building product {} with the options {}", row.code(), options);
        Product product = converter.convert(row);
        populator.populate(row, product, options);
        return product;
    }

    ProductSearchPage page(List<ProductRow> rows, int currentPage, int pageSize, FieldSet fields) {
        Pagination page = Pagination.of(currentPage, pageSize, rows.size());
        List<Product> products = fields.at("products")
                .map(wanted -> rows.stream()
                        .skip(page.offset())
                        .limit(pageSize)
                        .map(row -> build(row, wanted))
                        .toList())
                .orElse(List.of());
        return new ProductSearchPage(products, page);
    }
}
