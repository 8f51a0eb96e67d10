package dev.catbell.listener.changes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.catbell.api.actions.ActionsMXBean;
import dev.catbell.api.caches.CachesMXBean;
import dev.catbell.api.config.ConfigMXBean;
import dev.catbell.api.endpoints.EndpointsMXBean;
import dev.catbell.api.exceptions.ExceptionGroup;
import dev.catbell.api.exceptions.ExceptionsMXBean;
import dev.catbell.api.logging.LoggingMXBean;
import dev.catbell.api.logging.TailMXBean;
import dev.catbell.listener.Nodes;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.TestTomcat;
import dev.catbell.testkit.TestWebapp;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

@Execution(ExecutionMode.CONCURRENT)
class RedeployIT {
    @Test
    @Tag("matrix")
    void changesFollowTwentyRedeploysAndTheOldLoadersAreCollected() {
        try (TestTomcat tomcat = TestTomcat.of(Distribution.TOMCAT_10_1)
                .listener()
                .webapp("a", TestWebapp.LOG4J)
                .webapp("shop", TestWebapp.SHOP)
                .start()) {
            tomcat.mxbean(LoggingMXBean.class).setLevel("com.shop", "DEBUG");
            Nodes.apply(tomcat, Nodes.debugOnly("org.example", "path:/"));
            tomcat.mxbean(ConfigMXBean.class).setValue("shop.name", "Changed");
            tomcat.mxbean(EndpointsMXBean.class).disable("getCart", "");
            TailMXBean tail = tomcat.mxbean(TailMXBean.class);

            tomcat.deploy("b", TestWebapp.LOGBACK);
            await().atMost(Nodes.PATIENCE)
                    .until(() -> tomcat.get("/b/log?message=first").statusCode() == 200);
            assertThat(tomcat.log("b")).contains("DEBUG com.shop.cart.CartService first");

            for (int round = 0; round < 20; round++) {
                String webapp = round % 10 == 9 ? "shop" : round % 2 == 0 ? "a" : "b";
                long start = tail.read(-1).last();
                tomcat.manage(webapp, "reload");
                if (webapp.equals("shop")) {
                    assertThat(tomcat.get("/shop/v2/carts/1").statusCode()).isEqualTo(404);
                    assertThat(tomcat.get("/shop/v2/property?key=shop.name").body())
                            .isEqualTo("Changed");
                    assertThat(tomcat.mxbean(CachesMXBean.class).getCaches()).isNotEmpty();
                    assertThat(tomcat.mxbean(ActionsMXBean.class).getActions()).isNotEmpty();
                } else {
                    assertThat(Nodes.logsDebug(tomcat, webapp)).isTrue();
                    assertThat(tomcat.get("/" + webapp + "/rethrow?message=held")
                                    .statusCode())
                            .isEqualTo(500);
                    assertThat(tail.read(start).lines())
                            .filteredOn(line -> line.level().equals("DEBUG")
                                    && line.logger().endsWith("CartService"))
                            .hasSize(1);
                }
            }

            await().atMost(Nodes.PATIENCE).untilAsserted(() -> {
                tail.read(-1);
                assertThat(Nodes.leakedWebapps(tomcat)).isEmpty();
            });
            assertThat(tomcat.mxbean(ExceptionsMXBean.class).getSummary().groups())
                    .filteredOn(group -> group.type().equals("java.lang.ArithmeticException"))
                    .extracting(ExceptionGroup::count)
                    .containsExactly(18L);
            assertThat(Nodes.logsDebug(tomcat, "a")).isTrue();
            tomcat.get("/a/log?message=collected");
            assertThat(tomcat.console()).contains("JUL FINE collected");
        }
    }
}
