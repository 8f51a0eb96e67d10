package dev.catbell.gui.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.gui.table.ColumnWidths.Wish;
import java.util.List;
import org.junit.jupiter.api.Test;

class ColumnWidthsTest {

    private static final Wish NUMBER = new Wish(90, 90, 90, 100, false);
    private static final Wish ROUTE = new Wish(130, 150, 150, 270, true);
    private static final Wish LONG_TEXT = new Wish(130, 240, 2000, 2000, true);

    @Test
    void aLongTextGetsWhatAShortOneDoesNotNeed() {
        assertThat(ColumnWidths.share(List.of(NUMBER, ROUTE, LONG_TEXT), 900)).containsExactly(90, 150, 660);
    }

    @Test
    void textsGiveWayAndANumberDoesNot() {
        assertThat(ColumnWidths.share(List.of(NUMBER, ROUTE, LONG_TEXT), 360)).containsExactly(90, 135, 135);
    }

    @Test
    void aTableThatMustScrollAnywayIsNotSqueezed() {
        assertThat(ColumnWidths.share(List.of(NUMBER, ROUTE, LONG_TEXT), 300)).containsExactly(90, 150, 240);
    }

    @Test
    void whatIsLeftGoesToTheGrowingColumns() {
        assertThat(ColumnWidths.share(List.of(NUMBER, ROUTE), 900)).containsExactly(100, 800);
    }
}
