package dev.catbell.listener.sap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.catbell.api.caches.CacheInfo;
import dev.catbell.api.caches.CachesMXBean;
import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.api.changes.ChangeResult;
import dev.catbell.api.changes.ChangesMXBean;
import dev.catbell.api.changes.Lifetime;
import dev.catbell.api.config.ConfigMXBean;
import dev.catbell.api.logging.LoggingMXBean;
import dev.catbell.api.node.Hook;
import dev.catbell.api.node.NodeInfo;
import dev.catbell.api.node.NodeMXBean;
import dev.catbell.listener.Nodes;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.Folders;
import dev.catbell.testkit.SapStandIn;
import dev.catbell.testkit.TestTomcat;
import dev.catbell.testkit.standin.StandInMXBean;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Execution(ExecutionMode.CONCURRENT)
class SapIT {
    @Test
    void onTheTomcatOfRelease2211() {
        worksOnThePlatformsOwnConfigLoggingAndCaches(Distribution.TOMCAT_9);
    }

    @ParameterizedTest
    @Tag("matrix")
    @EnumSource(names = "TOMCAT_10_1")
    void worksOnThePlatformsOwnConfigLoggingAndCaches(Distribution distribution) {
        try (TestTomcat tomcat = SapStandIn.on(distribution)
                .listener()
                .prepare(SapStandIn.localProperties("catbell.httpToken=" + Nodes.TOKEN))
                .start()) {
            tomcat.awaitConsole("Catbell: node-7 is ready");
            NodeMXBean node = tomcat.mxbean(NodeMXBean.class);
            StandInMXBean platform = SapStandIn.inspect(tomcat);
            assertThat(node.getGroups()).containsExactly("storefront", "api");
            assertThat(node.getInfo())
                    .extracting(NodeInfo::platform, NodeInfo::clusterId)
                    .containsExactly("SAP Commerce", "7");
            assertThat(node.getHooks())
                    .allMatch(Hook::found)
                    .extracting(Hook::name)
                    .contains("SAP platform loader", "SAP config", "SAP logging", "SAP cache controller", "HTTP entry");
            await().atMost(Nodes.PATIENCE)
                    .until(() -> tomcat.announcement().getProperty("groups").equals("storefront,api"));

            changesTheTenantsConfig(tomcat, platform);
            listsAndClearsRegions(tomcat.mxbean(CachesMXBean.class), platform);
            assertThat(tomcat.mxbean(LoggingMXBean.class)
                            .setLevelFor("com.shop.cart", "DEBUG", "keep")
                            .places())
                    .containsExactly("Log4j 2 in platform");
            Nodes.apply(
                    tomcat,
                    Nodes.forGroup(
                            "api",
                            Nodes.change(
                                    ChangeKinds.ENDPOINT, "shop/getCart", ChangeKinds.DISABLED, Lifetime.KEPT, 0)));
            assertThat(platform.getLogContexts()).isEqualTo(1);
            assertThat(platform.getThreadsWithTenant()).isEmpty();

            tomcat.kill();
            tomcat.start();
            tomcat.get("/hac/log?message=back");
            assertThat(tomcat.log("platform")).containsOnlyOnce("DEBUG com.shop.cart.CartService back");
            assertThat(tomcat.get("/occ/v2/carts/1").statusCode()).isEqualTo(404);
            assertThat(SapStandIn.inspect(tomcat).parameter("merchant.account")).isEqualTo(Nodes.MARKER);

            SapStandIn.inspect(tomcat).stopTenant();
            tomcat.mxbean(ConfigMXBean.class).setValue("shop.name", "While stopped");
            tomcat.stop();
            assertThat(tomcat.console())
                    .contains("shop.name changed without a tenant")
                    .containsOnlyOnce("master tenant started");
        }
    }

    @Test
    @Tag("matrix")
    void createsNoTenantAndLetsAConfigChangeWait() {
        try (TestTomcat tomcat = SapStandIn.withoutTenant(Distribution.TOMCAT_9)
                .listener("shop-1")
                .start()) {
            ChangeResult result = tomcat.mxbean(ConfigMXBean.class).setValue("shop.name", "Later");
            tomcat.mxbean(LoggingMXBean.class).setLevel("com.shop.cart", "DEBUG");
            tomcat.get("/hac/log?message=early");

            assertThat(result.outcome()).isEqualTo(ChangeResult.Outcome.WAITING);
            assertThat(tomcat.log("platform")).contains("DEBUG com.shop.cart.CartService early");
            assertThat(tomcat.get("/hac/property?key=shop.name").body()).isEqualTo("null");
            assertThat(tomcat.mxbean(CachesMXBean.class).getCaches())
                    .extracting(CacheInfo::provider)
                    .containsOnly("Tomcat");
            assertThat(tomcat.mxbean(NodeMXBean.class).getHooks())
                    .filteredOn(hook -> !hook.found())
                    .extracting(Hook::name)
                    .containsExactly("SAP config", "SAP cache controller");
            tomcat.stop();
            assertThat(tomcat.console()).doesNotContain("master tenant");
        }
    }

    private static void changesTheTenantsConfig(TestTomcat tomcat, StandInMXBean platform) {
        ConfigMXBean config = tomcat.mxbean(ConfigMXBean.class);
        ChangeResult result = config.setValue("shop.name", "Renamed");
        assertThat(result)
                .extracting(ChangeResult::before, ChangeResult::places)
                .containsExactly("Platform shop", List.of("platform config"));
        assertThat(tomcat.console()).contains("shop.name changed to Renamed");
        platform.overwrite("shop.name", "Reloaded");
        await().atMost(Nodes.PATIENCE).until(() -> "Renamed".equals(platform.parameter("shop.name")));
        tomcat.mxbean(ChangesMXBean.class).undo(result.id());
        assertThat(platform.parameter("shop.name")).isEqualTo("Reloaded");
        config.unset("shop.name");
        assertThat(platform.parameter("shop.name")).isNull();

        config.setValueFor("merchant.account", Nodes.MARKER, "keep");
        assertThat(config.getEntries().toString() + Folders.read(tomcat.base().resolve("catbell/changes.journal")))
                .contains("payment.gateway.id")
                .doesNotContain(Nodes.MARKER, "by-the-console", "platform-secret", Nodes.TOKEN);
    }

    private static void listsAndClearsRegions(CachesMXBean caches, StandInMXBean platform) {
        Stream.of("a", "a", "b", "c").forEach(platform::loadEntity);

        assertThat(caches.getCaches())
                .contains(new CacheInfo(
                        "typesystemCacheRegion", "platform", "SAP region", "entries", 0, CacheInfo.UNBOUNDED, 0, 0, 0));
        assertThat(caches.clear("entityCacheRegion", "", "ana"))
                .containsExactly(
                        new CacheInfo("entityCacheRegion", "platform", "SAP region", "entries", 2, 2, 1, 3, 1));
        assertThat(caches.getCaches())
                .contains(new CacheInfo("entityCacheRegion", "platform", "SAP region", "entries", 0, 2, 0, 0, 0));
    }
}
