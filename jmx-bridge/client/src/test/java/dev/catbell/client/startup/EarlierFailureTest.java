package dev.catbell.client.startup;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.client.env.Environment;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.LocalNodes;
import dev.catbell.client.nodes.Target;
import dev.catbell.common.discovery.Announcement;
import dev.catbell.common.discovery.FailureDetails;
import dev.catbell.common.files.CatbellHome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a wait makes of a start that had failed before it began. */
class EarlierFailureTest {
    private static final long GONE = Integer.MAX_VALUE;
    private static final Duration MOMENT = Duration.ofMillis(300);

    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();

    @Test
    void oneThatHasJustFailedIsTheOutcome() throws Exception {
        leave("shop", true, Duration.ofSeconds(2));

        assertThat(lastOrNext(Target.ALL, Set.of()).message())
                .isEqualTo("shop failed, and no new start has followed. No database.");
        assertThat(lastOrNext(Target.nodes("other"), Set.of()).message()).doesNotContain("No database");
    }

    @Test
    void anOldOneIsToldOnceAndTheWaitGoesOn() throws Exception {
        leave("shop", true, Duration.ofHours(3));

        assertThat(lastOrNext(Target.ALL, Set.of()).message())
                .startsWith("Not ready after")
                .endsWith("No database.");
        assertThat(notes).singleElement().asString().startsWith("The last start of shop failed 3 h");
    }

    @Test
    void aWaitForARestartPassesItOver() throws Exception {
        leave("shop", true, Duration.ofSeconds(2));

        assertThat(lastOrNext(Target.ALL, Set.of("an old start")).message()).startsWith("Not ready after");
        assertThat(notes).isEmpty();
    }

    @Test
    void oneThatNeverReadItsNameMayBeTheNodeThatIsAskedFor() throws Exception {
        leave("ShopApplication", false, Duration.ofSeconds(2));

        assertThat(lastOrNext(Target.nodes("shop"), Set.of()).message())
                .contains("ShopApplication failed", "had not read its name");
        assertThat(lastOrNext(Target.groups("backoffice"), Set.of()).message()).doesNotContain("No database");
    }

    private void leave(String name, boolean named, Duration ago) throws IOException {
        Path file = new CatbellHome(folder).announcements().resolve("a" + Announcement.SUFFIX);
        new FailureDetails("", "shop.Main", named)
                .write(new Announcement(name, List.of(), GONE, folder.toString(), "", "", "No database."), file);
        Files.setLastModifiedTime(file, FileTime.from(Instant.now().minus(ago)));
    }

    private ReadyWait.Outcome lastOrNext(Target target, Set<String> oldStarts) throws InterruptedException {
        LocalNodes local = new LocalNodes(new CatbellHome(folder));
        try (Fleet fleet = new Fleet(Environment.LOCAL, "", local)) {
            ReadyWait.Outcome outcome = new ReadyWait(fleet, local, target.within(MOMENT))
                    .awaitLastOrNext(oldStarts, nodes -> {}, notes::add);
            assertThat(outcome.ready()).isFalse();
            return outcome;
        }
    }
}
