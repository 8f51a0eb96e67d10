package dev.catbell.client.exceptions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.api.exceptions.ExceptionGroup;
import dev.catbell.api.exceptions.ExceptionSample;
import dev.catbell.api.exceptions.ExceptionSummary;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class RecordedExceptionsTest {
    private static final String PLACE = "com.shop.cart.Cart$Line.add(Cart.java:42)";

    @Test
    void aGroupIsMergedAcrossNodesAndIsNewOnlyIfNoNodeKnewIt() {
        RecordedExceptions merged = RecordedExceptions.merge(new TreeMap<>(Map.of(
                "one",
                        summary(
                                5,
                                group("a", 10, ExceptionGroup.Novelty.NEW),
                                group("b", 50, ExceptionGroup.Novelty.NEW)),
                "two",
                        summary(
                                3,
                                group("a", 20, ExceptionGroup.Novelty.KNOWN),
                                group("b", 30, ExceptionGroup.Novelty.UNKNOWN)),
                "off", new ExceptionSummary(false, 0, List.of(), 0))));

        assertThat(merged.since()).isEqualTo(3);
        assertThat(merged.groups())
                .extracting(MergedException::novelty)
                .containsExactly(ExceptionGroup.Novelty.NEW, ExceptionGroup.Novelty.KNOWN);
        MergedException older = merged.groups().get(1);
        assertThat(List.of(older.first(), older.last())).containsExactly(9L, 20L);
        assertThat(older.describeCount()).isEqualTo("4 (one: 2, two: 2), of which 2 escaped a request");
        assertThat(older.title()).isEqualTo("IOException: at 20");
        assertThat(older.shortPlace()).isEqualTo("Cart$Line.add:42");
        assertThat(older.loggerToDebug()).contains("com.shop.cart");
    }

    private static ExceptionSummary summary(long since, ExceptionGroup... groups) {
        return new ExceptionSummary(true, since, List.of(groups), 0);
    }

    private static ExceptionGroup group(String id, long last, ExceptionGroup.Novelty novelty) {
        ExceptionSample sample = new ExceptionSample(last, "http-1", "at " + last + "\nmore", "Failed", "");
        return new ExceptionGroup(
                id,
                "java.io.IOException",
                PLACE,
                true,
                "org.springframework.web",
                "ERROR",
                2,
                1,
                last - 1,
                last,
                novelty,
                List.of(),
                sample);
    }
}
