package dev.catbell.client.internal.listing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.api.logging.LoggerLevel;
import dev.catbell.client.table.NodeTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LoggerTreeTest {
    @Test
    void eachNameHasOneRowAndEmptyParentsHaveNone() {
        LoggerTree tree = LoggerTree.of(Map.of(
                "shop",
                List.of(
                        jul("root", "INFO"),
                        jul("org", null),
                        jul("org.apache", null),
                        jul("org.apache.catalina", null),
                        jul("org.apache.catalina.Base", null),
                        jul("org.apache.catalina.Base.[www.shop.example]", null),
                        jul("org.apache.coyote", null),
                        new LoggerLevel("root", "/occ", "Log4j 2", "WARN", "WARN"),
                        new LoggerLevel("com.shop.Cart", "/occ", "Log4j 2", null, "WARN"),
                        new LoggerLevel("com.shop.Order", "/occ", "Log4j 2", "DEBUG", "DEBUG"))));

        assertThat(tree.table().rows())
                .map(row -> " ".repeat(tree.branchOf(row.first().name()).depth())
                        + tree.branchOf(row.first().name()).label() + " "
                        + row.first().level())
                .containsExactly(
                        "root INFO / WARN",
                        "com.shop WARN",
                        " Cart WARN",
                        " Order DEBUG",
                        "org.apache INFO",
                        " catalina.Base.[www.shop.example] INFO",
                        " coyote INFO");
    }

    @Test
    void aLoggerThatOneNodeHasNotUsedYetIsNoDifferenceUnlessItIsConfigured() {
        LoggerTree tree = LoggerTree.of(Map.of(
                "one",
                List.of(jul("root", "INFO"), jul("used", null), jul("loud", "DEBUG")),
                "two",
                List.of(jul("root", "INFO"))));
        assertThat(tree.table().where(NodeTable.Row::differs).rows())
                .map(row -> row.first().name())
                .containsExactly("loud");
    }

    @Test
    void anyNamesGiveATreeInWhichChildrenFollowTheirParent() {
        Random random = new Random(15);
        List<String> parts = List.of("a", "A", "a-b", "ab", ".", ".", ".", "[", "]", "root", "$");
        for (int round = 0; round < 300; round++) {
            Set<String> names = Stream.generate(() -> random.ints(1 + random.nextInt(6), 0, parts.size())
                            .mapToObj(parts::get)
                            .collect(Collectors.joining()))
                    .limit(30)
                    .collect(Collectors.toSet());
            List<LoggerLevel> loggers = Stream.concat(Stream.of("root"), names.stream())
                    .distinct()
                    .map(name -> jul(name, "INFO"))
                    .toList();
            LoggerTree tree = LoggerTree.of(Map.of("shop", loggers));

            List<String> rows =
                    tree.table().rows().stream().map(row -> row.first().name()).toList();
            assertThat(rows).containsAll(names).doesNotHaveDuplicates();
            List<String> path = new ArrayList<>();
            for (String name : rows) {
                LoggerTree.Branch branch = tree.branchOf(name);
                path.subList(branch.depth(), path.size()).clear();
                assertThat(branch.parent()).isEqualTo(path.isEmpty() ? "" : path.get(path.size() - 1));
                path.add(name);
            }
        }
    }

    private static LoggerLevel jul(String name, String configured) {
        return new LoggerLevel(name, "Tomcat", "JUL", configured, configured == null ? "INFO" : configured);
    }

    @Test
    void theApplicationsLoggersComeBeforeThoseOfTheJvmAndOfLibraries() {
        LoggerTree tree = LoggerTree.of(Map.of(
                "shop",
                Stream.of("root", "com.sun.jmx", "com.zoo.Cart", "java.io", "org.apache.coyote", "uk.shop.Till")
                        .map(name -> new LoggerLevel(name, "/shop", "Logback", null, "INFO"))
                        .toList()));

        assertThat(tree.table().rows())
                .extracting(row -> row.first().name())
                .containsExactly(
                        "root", "com", "com.zoo.Cart", "com.sun.jmx", "uk.shop.Till", "java.io", "org.apache.coyote");
    }
}
