package dev.catbell.listener.profile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.api.startup.FlameFrame;
import dev.catbell.api.startup.StartCause;
import dev.catbell.api.startup.StartPhase;
import dev.catbell.api.startup.StartProfile;
import dev.catbell.api.startup.WorkKind;
import dev.catbell.api.startup.WorkShare;
import dev.catbell.listener.host.ServerLog;
import dev.catbell.listener.state.StateFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReleasedProfilesTest {
    @Test
    void aStartAndARedeployOpenWithTheirFlameGraphs(@TempDir Path state) throws IOException {
        Files.copy(Path.of("src/test/resources/released", ProfileStore.FILE), state.resolve(ProfileStore.FILE));

        try (StateFolder folder = new StateFolder(() -> state)) {
            ProfileStore store = new ProfileStore(folder, new ServerLog());

            assertThat(store.profiles()).extracting(StartProfile::id).containsExactly(2L, 1L);
            assertThat(store.profiles().get(0))
                    .isEqualTo(new StartProfile(
                            2,
                            Instant.parse("2026-12-25T19:28:12.074Z").toEpochMilli(),
                            List.of("/shop"),
                            1969,
                            false,
                            0,
                            "",
                            List.of(new StartPhase("/shop", 2, 1967)),
                            List.of(
                                    new WorkShare(WorkKind.SLEEP, 1545),
                                    new WorkShare(WorkKind.OTHER, 193),
                                    new WorkShare(WorkKind.SCANNING, 155)),
                            List.of(
                                    new StartCause("/shop", "com.shop.Cart.init", true, 1545, 1545, WorkKind.SLEEP),
                                    new StartCause("/shop", "Tomcat", false, 348, 0, WorkKind.OTHER)),
                            List.of()));
            assertThat(store.profiles().get(1).timeline())
                    .extracting(StartPhase::name)
                    .containsExactly("JVM", "Tomcat", "/shop", "Connectors");
            for (long id = 1; id <= 2; id++) {
                assertThat(store.flameGraph(id).orElseThrow())
                        .filteredOn(FlameFrame::own)
                        .extracting(FlameFrame::name)
                        .contains("com.shop.Cart.init");
            }
        }
    }
}
