package dev.catbell.shop.cms;

import dev.catbell.shop.api.UnknownIdentifierException;
import java.util.List;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

@Component
class Pages {
    record CmsComponent(String uid, String title, String content) {}

    record CmsPage(String uid, List<CmsComponent> components) {}

    private final JdbcClient sql;

    Pages(JdbcClient sql) {
        this.sql = sql;
    }

    @Cacheable("cmsPages")
    public CmsPage page(String uid) {
        List<CmsComponent> components = sql.sql("select * from cms_component where page = ? order by uid")
                .param(uid)
                .query(CmsComponent.class)
                .list();
        if (components.isEmpty()) {
            throw new UnknownIdentifierException("page", uid);
        }
        return new CmsPage(uid, components);
    }

    public CmsComponent component(String uid) {
        return sql.sql("select * from cms_component where uid = ?")
                .param(uid)
                .query(CmsComponent.class)
                .optional()
                .orElseThrow(() -> new UnknownIdentifierException("component", uid));
    }
}
