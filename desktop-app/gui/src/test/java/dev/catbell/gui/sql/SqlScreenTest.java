package dev.catbell.gui.sql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.api.changes.ChangesMXBean;
import dev.catbell.gui.app.GeneratedCluster;
import dev.catbell.gui.app.RunningApp;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.TestTomcat;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("end-to-end")
class SqlScreenTest {
    @Test
    void aNodeThatHasRecordedNothingLeadsToARecording(@TempDir Path home) {
        RunningApp.assumeDisplay();
        try (TestTomcat shop = TestTomcat.of(Distribution.TOMCAT_10_1)
                        .catbellHome(home)
                        .listener("shop")
                        .start();
                RunningApp app = new RunningApp(home)) {
            app.sees("1 ready").open(ScreenId.SQL).sees("No SQL has been recorded");

            app.click("Record SQL…").click("Record").toast("Applied on");

            assertThat(shop.mxbean(ChangesMXBean.class).getActive())
                    .extracting(active -> active.change().kind())
                    .containsExactly(ChangeKinds.SQL);
        }
    }

    @Test
    void theRecordingsOfAllNodesAreAddedUpAndAnotherCanBeNarrowed(@TempDir Path home) throws Exception {
        RunningApp.assumeDisplay();
        try (GeneratedCluster cluster = new GeneratedCluster(home, 2, 0.01);
                RunningApp app = new RunningApp(home)) {
            app.open(ScreenId.SQL)
                    .sees("On 2 nodes")
                    .click("Routes")
                    .click("2,400")
                    .sees("40 a request");
            app.click("Findings")
                    .click("Slow")
                    .sees("update stock_levels set reserved = reserved + ? where warehouse = ?")
                    .sees("scheduler-#");
            app.click("Statements").click("96,000").sees("CartDao.findEntries:88 < CartFacade.getCart:31");

            app.click("Record…").click("#sql-only").click("Path");
            assertThat(app.inaccessibleControls()).isEmpty();
            app.click("Record").sees("Record SQL on");
            assertThat(cluster.applied()).isEmpty();
            app.fill("#only-subject", "/occ/v2").click("Record").toast("Applied on 2 nodes");
            assertThat(cluster.applied())
                    .hasSize(2)
                    .allMatch(change -> change.kind().equals(ChangeKinds.SQL)
                            && change.key().contains("path:/occ/v2"));
        }
    }
}
