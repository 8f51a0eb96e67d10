package dev.catbell.occ.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import de.hybris.platform.core.Registry;
import org.junit.jupiter.api.Test;
import org.springframework.mock.env.MockEnvironment;

class LiveConfigTest {
    @Test
    void aPlaceholderThatNothingFillsIsKeptAsText() {
        LiveConfig config = LiveConfig.of(new MockEnvironment()
                .withProperty("name", "shop")
                .withProperty("good", "${name}!")
                .withProperty("stray", "costs ${amount}"));

        assertThat(config.get("good")).isEqualTo("shop!");
        assertThat(config.get("stray")).isEqualTo("costs ${amount}");
        assertThat(config.get("absent")).isNull();
    }

    @Test
    void readsTheCurrentTenantOrElseTheMaster() {
        LiveConfig config = LiveConfig.ofSapCommerce();

        assertThat(config.get("key")).isEqualTo("master:key");
        assertThat(Registry.withTenant(() -> config.get("key"))).isEqualTo("current:key");
    }

    @Test
    void saysSoWhereThePlatformIsAbsent() {
        assertThatThrownBy(() -> new SapConfig(ClassLoader.getPlatformClassLoader()))
                .hasMessageContaining("LiveConfig.of(");
    }
}
