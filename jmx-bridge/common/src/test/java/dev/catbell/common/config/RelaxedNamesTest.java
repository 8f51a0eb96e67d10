package dev.catbell.common.config;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RelaxedNamesTest {
    @ParameterizedTest
    @CsvSource(textBlock = """
        shop.page-size, shop.pageSize, true
        shop.page-size, shop.page_size, true
        shop.page-size, SHOP_PAGESIZE, true
        shop.pageSize, SHOP_PAGE_SIZE, true
        shop.hosts[1].name, SHOP_HOSTS_1_NAME, true
        logging.level.ROOT, logging.level.root, true
        shop.page-size, shop.page.size, false
        shop.hosts[1], shop.hosts[11], false
        shop.paths[/a], shop.paths[a], false
        logging.level.shop.Cart, logging.level.shop.cart, false
        """)
    void tellsSpellingsFromOtherKeys(String one, String other, boolean same) {
        assertThat(RelaxedNames.same(one, other)).isEqualTo(same);
        assertThat(RelaxedNames.same(other, one)).isEqualTo(same);
    }
}
