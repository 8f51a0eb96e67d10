package dev.catbell.shop.sites;

import dev.catbell.common.fields.FieldSet;
import dev.catbell.shop.api.Fields;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Base Sites")
class BaseSiteController {
    record BaseSite(String uid, String name, String channel, String defaultLanguage) {}

    record BaseSiteList(List<BaseSite> baseSites) {}

    private final List<BaseSite> sites;

    BaseSiteController(JdbcClient sql) {
        sites = sql.sql("select * from base_site order by uid")
                .query(BaseSite.class)
                .list();
    }

    @GetMapping("/basesites")
    @Operation(operationId = "getBaseSites", summary = "Lists the base sites")
    BaseSiteList getBaseSites(@Fields FieldSet fields) {
        return new BaseSiteList(sites);
    }
}
