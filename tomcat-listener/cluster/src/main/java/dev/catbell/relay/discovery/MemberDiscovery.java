package dev.catbell.relay.discovery;

import dev.catbell.api.relay.RelayHost;
import dev.catbell.relay.host.RelayLog;
import dev.catbell.relay.host.RelaySettings;
import dev.catbell.relay.keys.RelayKeys;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jgroups.protocols.Discovery;

/**
 * Where a node looks for the others.
 *
 * @param interval about how often it looks again, to mend a partition
 */
public record MemberDiscovery(Discovery protocol, Duration interval, String description) {
    private static final Duration NETWORK_INTERVAL = Duration.ofSeconds(3);
    private static final Duration DATABASE_INTERVAL = Duration.ofSeconds(8);
    private static final int DISCOVERY_RUNS = 4;

    /** The one way that the settings name. */
    public static MemberDiscovery chosenBy(RelayHost host, RelaySettings settings, RelayKeys keys, RelayLog log) {
        List<String> given = new ArrayList<>(Stream.of("relayHosts", "relayDns", "relayJdbcUrl")
                .filter(setting -> RelaySettings.get(host, setting).isPresent())
                .toList());
        if (usesPlatformDatabase(host) && !given.contains("relayJdbcUrl")) {
            given.add("relayJdbc");
        }
        if (given.size() != 1) {
            throw new IllegalArgumentException("The relay needs one way to find the other nodes, and has "
                    + (given.isEmpty() ? "none" : String.join(" and ", given))
                    + ". Set one of relayHosts, relayDns, relayJdbcUrl and relayJdbc=\"true\".");
        }
        String setting = given.get(0);
        String value = RelaySettings.get(host, setting).orElseThrow();
        int port = settings.bind().getPort();
        return switch (setting) {
            case "relayHosts" -> overNetwork(new HostListPing(value, port, log), "a list of hosts");
            case "relayDns" -> overNetwork(new DnsPing(value, port, log), "DNS");
            default -> {
                JdbcConnector database = setting.equals("relayJdbc")
                        ? JdbcConnector.ofPlatform(host, log)
                        : JdbcConnector.at(value, host, log);
                MemberTable table = new MemberTable(database, keys.tableId(), log);
                yield new MemberDiscovery(new TablePing(table, keys.rowCipher()), DATABASE_INTERVAL, "the database");
            }
        };
    }

    /** Nothing sends a lost question again, and a node that gets no answer starts out alone. */
    private static MemberDiscovery overNetwork(Discovery protocol, String description) {
        protocol.numDiscoveryRuns(DISCOVERY_RUNS);
        protocol.returnEntireCache(true);
        return new MemberDiscovery(protocol, NETWORK_INTERVAL, description);
    }

    private static boolean usesPlatformDatabase(RelayHost host) {
        String value = RelaySettings.get(host, "relayJdbc").orElse("false");
        return switch (value.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on", "1" -> true;
            case "false", "no", "off", "0" -> false;
            default -> throw new IllegalArgumentException("relayJdbc is true or false. A URL belongs in relayJdbcUrl.");
        };
    }
}
