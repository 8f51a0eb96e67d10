package dev.catbell.shop.stores;

import dev.catbell.common.fields.FieldSet;
import dev.catbell.occ.converters.ConfigurablePopulator;
import dev.catbell.occ.converters.PopulatingConverter;
import dev.catbell.occ.fields.OptionDeriver;
import dev.catbell.shop.api.Derivation;
import dev.catbell.shop.api.Fields;
import dev.catbell.shop.api.UnknownIdentifierException;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Base Stores")
class BaseStoreController {
    private final JdbcClient sql;
    private final PopulatingConverter<BaseStoreRow, BaseStore> converter;
    private final ConfigurablePopulator<BaseStoreRow, BaseStore, BaseStoreOption> populator;
    private final OptionDeriver<BaseStoreOption> options;
    private final Derivation derivation;

    BaseStoreController(
            JdbcClient sql,
            PopulatingConverter<BaseStoreRow, BaseStore> converter,
            ConfigurablePopulator<BaseStoreRow, BaseStore, BaseStoreOption> populator,
            OptionDeriver<BaseStoreOption> options,
            Derivation derivation) {
        this.sql = sql;
        this.converter = converter;
        this.populator = populator;
        this.options = options;
        this.derivation = derivation;
    }

    @GetMapping("/{baseSiteId}/basestores/{baseStoreUid}")
    @Operation(
            operationId = "getBaseStore",
            summary = "Gets a base store, with its points of service if they are asked for")
    BaseStore getBaseStore(@PathVariable String baseStoreUid, @Fields FieldSet fields) {
        BaseStoreRow row = sql.sql("select * from base_store where uid = ?")
                .param(baseStoreUid)
                .query(BaseStoreRow.class)
                .optional()
                .orElseThrow(() -> new UnknownIdentifierException("base store", baseStoreUid));
        BaseStore store = converter.convert(row);
        populator.populate(row, store, derivation.optionsFor(fields, options));
        return store;
    }
}
