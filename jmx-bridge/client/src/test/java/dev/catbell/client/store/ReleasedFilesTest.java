package dev.catbell.client.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.client.changes.Edit;
import dev.catbell.client.changes.Preset;
import dev.catbell.client.changes.Presets;
import dev.catbell.client.env.Environment;
import dev.catbell.client.env.Environment.Access;
import dev.catbell.client.env.Environments;
import dev.catbell.common.files.CatbellHome;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Opens the home folder that the release wrote. OutboxTest opens its outbox. */
class ReleasedFilesTest {
    private static final CatbellHome RELEASED = new CatbellHome(Path.of("src/test/resources/released"));

    @Test
    void environments() {
        assertThat(new Environments(RELEASED).all())
                .filteredOn(environment -> !environment.discovered())
                .containsExactly(
                        new Environment(
                                "Produktion Süd",
                                List.of("https://shop.example.com/catbell/jolokia", "shop-3.example.com:9003"),
                                "admin",
                                true,
                                "/etc/ssl/shop.pem",
                                Access.READ_ONLY),
                        new Environment(
                                "staging",
                                List.of(
                                        "shop-1.example.com:9003",
                                        "service:jmx:rmi://shop-2.example.com:9004/jndi/rmi://shop-2.example.com:9003/jmxrmi"),
                                "",
                                false,
                                "",
                                Access.PROTECTED),
                        new Environment("test", List.of("localhost:19003"), "", false, "", Access.OPEN));
    }

    @Test
    void presets() {
        assertThat(new Presets(RELEASED).all())
                .containsExactly(
                        new Preset(
                                "checkout",
                                List.of(Edit.log("com.shop.cart", "DEBUG"), Edit.config("payment.timeout", "60"))),
                        new Preset(
                                "Lean shop",
                                List.of(
                                        Edit.config("shop.legacy", null),
                                        Edit.endpoint("commercewebservices", "getCart", true))));
    }
}
