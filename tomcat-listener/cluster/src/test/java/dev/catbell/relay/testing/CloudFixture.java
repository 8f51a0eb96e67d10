package dev.catbell.relay.testing;

import static dev.catbell.testkit.Distribution.TOMCAT_10_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.client.Catbell;
import dev.catbell.client.Session;
import dev.catbell.client.changes.Changes;
import dev.catbell.client.changes.Edit;
import dev.catbell.client.changes.Term;
import dev.catbell.client.changes.WriteReport;
import dev.catbell.client.env.Environment;
import dev.catbell.client.env.SystemKeychain;
import dev.catbell.client.install.Distribution;
import dev.catbell.client.nodes.Target;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A backoffice node with the HTTP entry, which is all that the client is told of. */
public abstract class CloudFixture extends RelayFixture {
    protected static final Target ALL = Target.ALL.within(Patience.LIMIT);
    protected static final Target STOREFRONTS = Target.groups("storefront").within(Patience.LIMIT);

    protected CloudNode backoffice;

    @TempDir
    private Path homes;

    @BeforeEach
    final void describeBackoffice() throws IOException {
        backoffice = closing(new CloudNode(TOMCAT_10_1, "backoffice", "backoffice"));
        backoffice.builder().attribute("httpToken", CloudNode.TOKEN).attribute("httpReadToken", CloudNode.READ_TOKEN);
    }

    protected final Session connect(String token) {
        return connect(backoffice, token);
    }

    /** Each node has a user of its own, whose client knows nothing of the other's. */
    protected final Session connect(CloudNode node, String token) {
        Path home = homes.resolve("user-" + node.tomcat().port());
        Catbell catbell =
                new Catbell(Map.of("CATBELL_HOME", home.toString()), new SystemKeychain(), new Distribution(home));
        List<String> entry = List.of(node.tomcat().uri("/catbell/jolokia").toString());
        return catbell.open(new Environment("cloud", entry, "", false, "", Environment.Access.OPEN), token);
    }

    /** Starts a client, writes, and ends the client. */
    protected final WriteReport write(Function<Changes, WriteReport> action) {
        try (Session session = connect(CloudNode.TOKEN)) {
            return action.apply(session.changes());
        }
    }

    protected final WriteReport setCartLevel(Target target, String level, Term term) {
        WriteReport report = write(changes -> changes.apply(target, List.of(Edit.log("com.shop.cart", level)), term));
        assertThat(report.succeeded()).as("%s", report.lines()).isTrue();
        return report;
    }
}
