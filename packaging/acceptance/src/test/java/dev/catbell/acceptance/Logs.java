package dev.catbell.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.testkit.TestTomcat;
import java.util.UUID;

/** Looks at what a node's webapp {@code app} really writes to its log file. */
public final class Logs {
    private Logs() {}

    /** Whether a DEBUG line from {@code com.shop.cart} gets there. */
    public static boolean debugs(TestTomcat node) {
        return debugs(node, "com.shop.cart.CartService");
    }

    public static boolean debugs(TestTomcat node, String logger) {
        String marker = UUID.randomUUID().toString();
        assertThat(node.get("/app/log?message=" + marker).statusCode()).isEqualTo(200);
        assertThat(node.log("app")).contains("ERROR " + logger + " " + marker);
        return node.log("app").contains("DEBUG " + logger + " " + marker);
    }
}
