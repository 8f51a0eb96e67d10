package dev.catbell.acceptance.apps;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.acceptance.Shell;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.TestTomcat;
import dev.catbell.testkit.TestWebapp;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("matrix")
class NamesakeNodesTest {
    @Test
    void twoServersOfOneNameAreChosenApart(@TempDir Path home) {
        Supplier<TestTomcat> launch = () -> TestTomcat.of(Distribution.TOMCAT_9)
                .listener("tomcat")
                .catbellHome(home)
                .webapp("a", TestWebapp.PLAIN)
                .build()
                .launch();
        try (TestTomcat one = launch.get();
                TestTomcat other = launch.get()) {
            Stream.of(one, other).forEach(tomcat -> tomcat.awaitStarted().announcement());
            Shell user = new Shell(home);
            List<String> names = user.ok("nodes --json").column("name");
            assertThat(names).hasSize(2).doesNotHaveDuplicates();

            Shell.Run ambiguous = user.run("config set k both --node tomcat");
            assertThat(ambiguous.status()).isEqualTo(1);
            assertThat(ambiguous.all()).contains(names);
            names.forEach(name -> user.ok("config set k " + name + " --keep --node", name));
            // A listing lets the nodes catch up, which must not hand one's change to the other.
            user.ok("changes");
            one.restart().announcement();

            assertThat(Stream.of(one, other)
                            .map(tomcat -> tomcat.get("/a/property?key=k").body()))
                    .containsExactlyInAnyOrderElementsOf(names);
            assertThat(user.ok("nodes --json").column("name")).isEqualTo(names);
        }
    }
}
