package dev.catbell.gui.sql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.client.Session;
import dev.catbell.client.changes.Edit;
import dev.catbell.client.changes.Term;
import dev.catbell.client.env.Environment;
import dev.catbell.client.internal.sql.PopulatorSql;
import dev.catbell.client.nodes.Target;
import dev.catbell.gui.app.RunningApp;
import dev.catbell.gui.app.Shops;
import dev.catbell.gui.screen.ScreenId;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("matrix")
class PopulatorSqlTest {
    private final Shops shops = Shops.fresh();

    @Test
    void aPopulatorsStatementsAreCountedWhileSqlIsRecorded() {
        try (RunningApp app = shops.app();
                Session session = RunningApp.catbell(shops.home()).open(Environment.LOCAL, "")) {
            session.changes().apply(Target.ALL, List.of(Edit.sql(null)), Term.UNTIL_RESTART);
            assertThat(shops.first()
                            .get(Shops.PRODUCT + "?fields=code,classifications")
                            .statusCode())
                    .isEqualTo(200);

            // That populator has one query, and no cache.
            assertThat(session.fleet()
                            .read(Target.nodes("shop-1"), PopulatorSql::fetch)
                            .values()
                            .get("shop-1")
                            .counts())
                    .filteredOn(count -> count.populator().contains("Classification"))
                    .singleElement()
                    .satisfies(
                            count -> assertThat(count.statements()).isPositive().isEqualTo(count.calls()));
            app.open(ScreenId.FIELDS).sees("SQL a call");
            RunningApp.patiently()
                    .until(() -> Pattern.compile("(?s)Classification[^\n]*\n(?:[^\n]*\n){2,3}[^\n]* ms\n1\n")
                            .matcher(app.text())
                            .find());
        }
    }
}
