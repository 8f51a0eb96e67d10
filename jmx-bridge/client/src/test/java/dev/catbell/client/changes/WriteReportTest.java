package dev.catbell.client.changes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.api.changes.ChangeResult;
import dev.catbell.client.nodes.NodeResult;
import dev.catbell.client.nodes.Results;
import java.util.List;
import org.junit.jupiter.api.Test;

class WriteReportTest {
    @Test
    void aSingleFailureGivesItsReasonAndOneOfSeveralAlsoItsKey() {
        ChangeResult refused = result("db.url", ChangeResult.Outcome.FAILED, List.of("It is read only."));

        assertThat(lineOf(refused)).isEqualTo(new WriteReport.Line("shop", "failed", List.of("It is read only.")));
        assertThat(lineOf(result("mail", ChangeResult.Outcome.APPLIED, List.of()), refused)
                        .details())
                .containsExactly("db.url: failed", "mail: a -> b", "It is read only.");
    }

    private static ChangeResult result(String key, ChangeResult.Outcome outcome, List<String> notes) {
        return new ChangeResult("1", ChangeKinds.CONFIG, key, outcome, "a", "b", List.of(), notes, false);
    }

    private static WriteReport.Line lineOf(ChangeResult... answers) {
        Results<List<ChangeResult>> results =
                new Results<>(List.of(new NodeResult<>("shop", NodeResult.Kind.ANSWERED, List.of(answers), "")));
        return new WriteReport(WriteReport.Action.APPLY, "", List.of(), results, List.of())
                .lines()
                .get(0);
    }
}
