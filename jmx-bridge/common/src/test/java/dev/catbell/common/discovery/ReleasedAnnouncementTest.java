package dev.catbell.common.discovery;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReleasedAnnouncementTest {
    private static final Path RELEASED = Path.of("src/test/resources/released/shop-1.node");
    private static final Announcement SHOP = new Announcement(
            "shop-1",
            List.of("storefront", "api"),
            4711,
            "/opt/tomcat",
            "service:jmx:rmi://127.0.0.1:40123/stub/rO0AB",
            "not-a-real-token",
            "Port 8080 is in use.");

    @Test
    void aReleasedNodeIsFound() throws IOException {
        assertThat(Announcement.read(RELEASED)).isEqualTo(SHOP);
    }

    @Test
    void aReleasedAppFindsThisNode(@TempDir Path folder) throws IOException {
        SHOP.write(folder.resolve("shop-1.node"));

        assertThat(Files.readAllLines(folder.resolve("shop-1.node")))
                .containsAll(Files.readAllLines(RELEASED).stream()
                        .filter(line -> !line.startsWith("#"))
                        .toList());
    }
}
