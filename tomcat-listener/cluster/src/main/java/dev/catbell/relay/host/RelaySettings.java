package dev.catbell.relay.host;

import dev.catbell.api.relay.RelayHost;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Locale;
import java.util.Optional;

/**
 * The settings that do not depend on the way of discovery.
 *
 * @param bind where this node listens
 * @param external where the others reach it
 */
public record RelaySettings(String secret, String name, InetSocketAddress bind, InetSocketAddress external) {
    /** Clear of 7800 and 7900, which the platform's own JGroups takes. */
    private static final int DEFAULT_PORT = 7470;

    private static final int MIN_SECRET_LENGTH = 32;
    private static final int MIN_SECRET_VARIETY = 8;
    private static final String SECRET_REMEDY =
            " Make one with: openssl rand -base64 32, and give the same to every node.";

    /** Reads and checks them. */
    public static RelaySettings read(RelayHost host) throws IOException {
        String secret = secret(host);
        int port = get(host, "relayPort")
                .map(text -> HostAndPort.parsePort("relayPort", text))
                .orElse(DEFAULT_PORT);
        Optional<String> chosen = get(host, "relayBind");
        InetAddress bind = chosen.isPresent() ? LocalAddresses.named(chosen.get()) : LocalAddresses.preferred();
        InetSocketAddress own =
                new InetSocketAddress(bind.isAnyLocalAddress() ? LocalAddresses.preferred() : bind, port);
        InetSocketAddress external = get(host, "relayExternalAddress")
                .map(text -> external(text, port))
                .orElse(own);
        return new RelaySettings(secret, name(host), new InetSocketAddress(bind, port), external);
    }

    /** A setting without its outer spaces. A blank one counts as not given. */
    public static Optional<String> get(RelayHost host, String setting) {
        return host.setting(setting).map(String::strip).filter(value -> !value.isEmpty());
    }

    @Override
    public String toString() {
        return name + " at " + HostAndPort.of(bind);
    }

    private static String secret(RelayHost host) {
        String secret = get(host, "relaySecret")
                .orElseThrow(() ->
                        new IllegalArgumentException("The relay does not start without relaySecret." + SECRET_REMEDY));
        if (secret.startsWith("${") && secret.endsWith("}")) {
            throw new IllegalArgumentException(
                    "relaySecret is a placeholder that was not filled in. Define what it names.");
        }
        boolean repeats = (secret + secret).indexOf(secret, 1) < secret.length();
        if (secret.length() < MIN_SECRET_LENGTH || secret.chars().distinct().count() < MIN_SECRET_VARIETY || repeats) {
            throw new IllegalArgumentException("relaySecret is too easy to guess: it needs " + MIN_SECRET_LENGTH
                    + " random characters." + SECRET_REMEDY);
        }
        return secret;
    }

    private static String name(RelayHost host) {
        String name = get(host, "relayName").orElse("catbell");
        if (!name.matches("[\\w.-]{1,64}")) {
            throw new IllegalArgumentException(
                    "relayName may have up to 64 letters from A to Z, digits, '.', '_' and '-'.");
        }
        return name.toLowerCase(Locale.ROOT);
    }

    private static InetSocketAddress external(String text, int port) {
        return HostAndPort.parse("relayExternalAddress", text, port).resolve().stream()
                .filter(address -> !address.getAddress().isAnyLocalAddress())
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("relayExternalAddress \"" + text
                        + "\" names no known host. Give the address at which the other nodes reach this one."));
    }
}
