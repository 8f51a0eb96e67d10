package dev.catbell.relay;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.relay.testing.FakeHost;
import dev.catbell.relay.testing.NameServer;
import dev.catbell.relay.testing.Patience;
import dev.catbell.relay.testing.RelayFixture;
import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("matrix")
class DiscoveryIT extends RelayFixture {
    private static final String PASSWORD = "planted-password";

    private final FakeHost a = host("node-a");
    private final FakeHost b = host("node-b");

    @ParameterizedTest
    @ValueSource(strings = {"relayHosts", "relayDns"})
    void byOneMemberThatIsNotTheCoordinator(String setting) throws IOException {
        String host = setting.equals("relayDns") ? closing(new NameServer()).url() + "relay.test:" : "127.0.0.1:";
        joinBy(setting, host + a.port, a, b);

        FakeHost c = host("node-c").with(setting, host + b.port).join();

        awaitTogether(a, b, c);
        assertThat(c.ask("node-a", "x")).isEqualTo("node-a does x");
    }

    @Test
    void byAddressRecords() throws IOException {
        joinBy("relayDns", closing(new NameServer()).url() + "relay.test:" + a.port, a, b);

        assertThat(b.ask("node-a", "x")).isEqualTo("node-a does x");
    }

    @Test
    void byServiceRecordsThatAppearLater() throws IOException {
        NameServer dns = closing(new NameServer());
        for (FakeHost host : List.of(a, b)) {
            host.with("relayDns", dns.url() + "_relay._tcp.shop.test").join().awaitLog("for which DNS has no address");
            awaitTogether(host);
        }

        dns.ports.addAll(List.of(a.port, b.port));

        awaitTogether(a, b);
    }

    @ParameterizedTest
    @ValueSource(strings = {"MySQL", "MSSQLServer", "Oracle", "PostgreSQL"})
    void byATableInEachDialect(String dialect) throws Exception {
        String url = h2() + ";MODE=" + dialect;
        Connection database = open(url);
        joinBy("relayJdbcUrl", url, withLogin(a), withLogin(b));

        assertThat(rows(database)).hasSize(2);
        assertThat(a.log).noneMatch(line -> line.startsWith("WARNING"));
        b.close();
        awaitTogether(a);
        Patience.eventually(() -> assertThat(rows(database)).hasSize(1));
        a.close();
        assertThat(rows(database)).isEmpty();
    }

    @Test
    void byThePlatformsOwnDatabase() throws Exception {
        String url = "jdbc:hsqldb:mem:" + UUID.randomUUID() + ";shutdown=true";
        Connection database = open(url);
        for (FakeHost host : List.of(a, b)) {
            host.config.putAll(Map.of(
                    "db.url",
                    url,
                    "db.username",
                    "shop",
                    "db.password",
                    PASSWORD,
                    "db.driver",
                    "org.hsqldb.jdbcDriver "));
        }

        joinBy("relayJdbc", "TRUE", a, b);

        assertThat(rows(database)).hasSize(2);
    }

    @Test
    void theTableTellsNothingAndAStrangerLeavesItAlone() throws Exception {
        String url = h2();
        Connection database = open(url);
        joinBy("relayJdbcUrl", url, withLogin(a), withLogin(b));
        FakeHost stranger = withLogin(host("stranger")).with("relaySecret", "Zr5Tn8Vq1Xw4Ay7Bc0De3Fg6Hj9Kl2Mp");

        joinBy("relayJdbcUrl", url, stranger);

        assertThat(rows(database)).hasSize(3).noneMatch(row -> row.contains("127.0.0.1") || row.contains("node-"));
        awaitTogether(a, b);
    }

    @Test
    void damagedRowsAreClearedAwayAndADroppedTableComesBack() throws Exception {
        String url = h2();
        Connection database = open(url);
        joinBy("relayJdbcUrl", url, withLogin(a));
        execute(database, "INSERT INTO CATBELL_RELAY SELECT RELAY_ID, 'moved', SEALED FROM CATBELL_RELAY");
        execute(database, "INSERT INTO CATBELL_RELAY SELECT DISTINCT RELAY_ID, 'damaged', '1:?' FROM CATBELL_RELAY");

        withLogin(b).with("relayJdbcUrl", url).join();
        awaitTogether(a, b);
        Patience.eventually(() -> assertThat(rows(database)).hasSize(2));

        execute(database, "DROP TABLE CATBELL_RELAY");
        FakeHost c = withLogin(host("node-c")).with("relayJdbcUrl", url).join();
        awaitTogether(a, b, c);
    }

    @Test
    void nodesThatStartBeforeTheDatabaseFindEachOtherLater() throws Exception {
        String url = h2();
        for (FakeHost host : List.of(a, b)) {
            joinBy("relayJdbcUrl", url + ";IFEXISTS=TRUE", withLogin(host));
        }
        assertThat(a.log)
                .filteredOn(line -> line.startsWith("WARNING"))
                .singleElement()
                .asString()
                .contains("CATBELL_RELAY", "keeps trying");

        open(url);

        awaitTogether(a, b);
        assertThat(a.log.toString()).doesNotContain(PASSWORD);
    }

    private static String h2() {
        return "jdbc:h2:mem:" + UUID.randomUUID();
    }

    private static FakeHost withLogin(FakeHost host) {
        return host.with("relayJdbcUser", "shop").with("relayJdbcPassword", PASSWORD);
    }

    private Connection open(String url) throws SQLException {
        return closing(DriverManager.getConnection(url, "shop", PASSWORD));
    }

    private static void execute(Connection database, String sql) throws SQLException {
        try (Statement statement = database.createStatement()) {
            statement.execute(sql);
        }
    }

    private static List<String> rows(Connection database) throws SQLException {
        try (Statement statement = database.createStatement();
                ResultSet found = statement.executeQuery("SELECT * FROM CATBELL_RELAY")) {
            List<String> rows = new ArrayList<>();
            while (found.next()) {
                rows.add(found.getString(1) + " " + found.getString(2) + " " + found.getString(3));
            }
            return rows;
        }
    }
}
