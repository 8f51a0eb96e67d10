package dev.catbell.listener.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catbell.api.changes.ChangeResult;
import dev.catbell.api.changes.ChangesMXBean;
import dev.catbell.api.config.ConfigEntry;
import dev.catbell.api.config.ConfigMXBean;
import dev.catbell.api.node.NodeMXBean;
import dev.catbell.common.config.ValueUse;
import dev.catbell.listener.Nodes;
import dev.catbell.testkit.Folders;
import dev.catbell.testkit.TestTomcat;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ConfigIT {
    private final TestTomcat tomcat = Nodes.shared();
    private final ConfigMXBean config = tomcat.mxbean(ConfigMXBean.class);
    private final ChangesMXBean changes = tomcat.mxbean(ChangesMXBean.class);

    @Test
    void aValueGoesToBothPlacesAndAnUndoRestoresEach() {
        List<ConfigEntry> before = config.getEntries();
        assertThat(before)
                .contains(new ConfigEntry(
                        "shop.name", "Test shop", "", "class path resource [shop.properties] of /shop", ""));

        ChangeResult result = config.setValue("shop.name", "");

        assertThat(result).extracting(ChangeResult::before, ChangeResult::after).containsExactly("Test shop", "");
        assertThat(result.places()).containsExactly("system properties", "Spring Environment of /shop");
        assertThat(seen("shop.name")).containsExactly("", "");
        config.setValue("shop.name", "Käse ${x}");
        config.setValue("shop.name", "Second");
        assertThat(seen("shop.name")).containsExactly("Second", "Second");
        changes.undoAll();
        assertThat(seen("shop.name")).containsExactly("null", "Test shop");
        assertThat(config.getEntries()).isEqualTo(before);
    }

    @Test
    void unsettingRemovesAPropertyButCannotHideAWebappsFile() {
        assertThat(config.unset("shop.region"))
                .extracting(ChangeResult::before, ChangeResult::after, ChangeResult::notes)
                .containsExactly(
                        "eu",
                        null,
                        List.of(ValueUse.CANNOT_TELL.because("only code that reads it again sees the change.")));
        assertThat(seen("shop.region")).containsExactly("null", "null");

        ChangeResult result = config.unset("shop.page.size");

        assertThat(result.after()).isEqualTo("20");
        assertThat(result.notes()).singleElement().asString().contains("/shop still reads '20'", "shop.properties");
    }

    @Test
    void noSecretLeavesTheNodeOrReachesItsDisk() throws Exception {
        ConfigEntry planted = entry("mail.password");
        List<Object> output = new ArrayList<>(List.of(
                config.setValueFor("mail.password", Nodes.MARKER + "-2", "keep"),
                config.setValueFor("feed", "https://shop:" + Nodes.MARKER + "@feed.example", "1h"),
                config.unset("shop.db.password")));
        output.addAll(List.of(
                config.getEntries(),
                changes.getActive(),
                changes.getHistory(),
                tomcat.mxbean(NodeMXBean.class).getInfo(),
                tomcat.mxbean(NodeMXBean.class).getHooks()));
        changes.getActive()
                .forEach(active -> output.add(String.valueOf(active.change().value())));
        Stream.of("changes.journal", "history.journal")
                .forEach(file ->
                        output.add(Folders.read(tomcat.base().resolve("catbell").resolve(file))));

        assertThat(output.toString())
                .contains("db.example", "feed.example")
                .doesNotContain(Nodes.MARKER, "file-secret", Nodes.READ_TOKEN);
        assertThat(seen("mail.password")).containsOnly(Nodes.MARKER + "-2");
        assertThat(entry("mail.password").fingerprint()).isNotEmpty().isNotEqualTo(planted.fingerprint());
        assertThat(PosixFilePermissions.toString(
                        Files.getPosixFilePermissions(tomcat.base().resolve("catbell/journal.key"))))
                .isEqualTo("rw-------");
        assertThatThrownBy(() -> config.setValue("db.url", entry("db.url").value()))
                .isExactlyInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("hidden secret");
    }

    @Test
    void aConfigChangeCannotAlterTheListenersOwnSettings() {
        config.setValue("catbell.readOnly", "true");

        assertThat(tomcat.mxbean(NodeMXBean.class).getStatus().readOnly()).isFalse();
    }

    private ConfigEntry entry(String key) {
        return config.getEntries().stream()
                .filter(entry -> entry.key().equals(key))
                .findFirst()
                .orElseThrow();
    }

    /** As a system property, and in the shop's Environment. */
    private List<String> seen(String key) {
        return List.of(
                tomcat.get("/a/property?key=" + key).body(),
                tomcat.get("/shop/v2/property?key=" + key).body());
    }
}
