package dev.catbell.client.connect;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.relay.RelayMember;
import dev.catbell.common.CatbellException;
import dev.catbell.common.discovery.Announcement;
import dev.catbell.common.secrets.Secrets;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How a node is reached. */
public sealed interface NodeAddress
        permits NodeAddress.Local, NodeAddress.Jmx, NodeAddress.Http, NodeAddress.Relayed, ExecAddress {
    /** Stays the same when the node restarts. */
    default String id() {
        return toString();
    }

    /** What the node is called before it has answered, where the address tells. */
    default Optional<String> presumedName() {
        return Optional.empty();
    }

    /** Whether it leads to all of the JVM's MBeans, and not to Catbell's alone. */
    default boolean speaksJmx() {
        return false;
    }

    /** Whether the text is meant as an address rather than as a node's name. */
    static boolean looksLikeOne(String text) {
        return text.contains("://") || text.matches(".*:\\d+");
    }

    /**
     * Reads {@code HOST:PORT}, a JMX service URL, the URL of an HTTP entry, or an {@link ExecAddress}.
     *
     * @throws CatbellException if it is none of them
     */
    static NodeAddress parse(String text) {
        String address = text.strip();
        Optional<ExecAddress> exec = ExecAddress.tryParse(address);
        if (exec.isPresent()) {
            return exec.get();
        }
        if (address.contains("@")) {
            throw new CatbellException("A node's address must not hold a user or password. Give the user with --user;"
                    + " the password is asked for, or read from CATBELL_PASSWORD.");
        }
        Optional<? extends NodeAddress> parsed =
                address.toLowerCase(Locale.ROOT).startsWith("http") && address.contains("://")
                        ? Http.parse(address)
                        : Jmx.parse(address);
        return parsed.orElseThrow(() ->
                new CatbellException("'" + Secrets.maskInside(address) + "' is not a node's address. Write HOST:PORT,"
                        + " service:jmx:rmi://HOST:PORT/jndi/rmi://HOST:PORT/jmxrmi, https://HOST/catbell/jolokia,"
                        + " or one that begins with docker://, podman://, compose://, k8s://, ssh:// or wsl://."));
    }

    /** A node on this machine. */
    record Local(Announcement announcement) implements NodeAddress {
        @Override
        public String id() {
            return announcement.name() + " in " + announcement.base();
        }

        @Override
        public Optional<String> presumedName() {
            return Optional.of(announcement.name());
        }

        @Override
        public boolean speaksJmx() {
            return true;
        }

        @Override
        public String toString() {
            return "process " + announcement.pid();
        }
    }

    /**
     * The JDK's remote JMX.
     *
     * @param serverPort where the RMI server is reached, if the address says so; otherwise 0
     * @param binding its name in the registry
     */
    record Jmx(String host, int port, int serverPort, String binding) implements NodeAddress {
        private static final String DEFAULT_BINDING = "jmxrmi";
        private static final String HOST = "(\\[[0-9a-fA-F:.]+]|[\\w.-]+)";
        private static final Pattern SHORT = Pattern.compile(HOST + ":(\\d{1,5})");
        private static final Pattern SERVICE_URL = Pattern.compile(
                "(?i)service:jmx:rmi://(?:[^/]*?(?::(\\d{1,5}))?)/jndi/rmi://" + HOST + ":(\\d{1,5})/(\\S+)");
        private static final int HIGHEST_PORT = 65535;

        private static Optional<Jmx> parse(String text) {
            Matcher plain = SHORT.matcher(text);
            Matcher url = SERVICE_URL.matcher(text);
            Jmx parsed = null;
            if (plain.matches()) {
                parsed = new Jmx(plain.group(1), Integer.parseInt(plain.group(2)), 0, DEFAULT_BINDING);
            } else if (url.matches()) {
                int serverPort = Integer.parseInt(requireNonNullElse(url.group(1), "0"));
                parsed = new Jmx(url.group(2), Integer.parseInt(url.group(3)), serverPort, url.group(4));
            }
            return Optional.ofNullable(parsed)
                    .filter(jmx -> jmx.port > 0 && Math.max(jmx.port, jmx.serverPort) <= HIGHEST_PORT);
        }

        @Override
        public boolean speaksJmx() {
            return true;
        }

        @Override
        public String toString() {
            if (serverPort == 0 && binding.equals(DEFAULT_BINDING)) {
                return host + ":" + port;
            }
            String server = serverPort == 0 ? "" : host + ":" + serverPort;
            return "service:jmx:rmi://" + server + "/jndi/rmi://" + host + ":" + port + "/" + binding;
        }
    }

    /** A node's Jolokia entry. */
    record Http(URI uri) implements NodeAddress {
        private static final String DEFAULT_PATH = "/catbell/jolokia";

        private static Optional<Http> parse(String text) {
            try {
                URI uri = new URI(text);
                String scheme = requireNonNullElse(uri.getScheme(), "").toLowerCase(Locale.ROOT);
                if (uri.getHost() == null || uri.getQuery() != null || !scheme.matches("https?")) {
                    return Optional.empty();
                }
                String path = uri.getRawPath().replaceAll("/+$", "");
                return Optional.of(new Http(
                        new URI(scheme + "://" + uri.getRawAuthority() + (path.isEmpty() ? DEFAULT_PATH : path))));
            } catch (URISyntaxException e) {
                return Optional.empty();
            }
        }

        @Override
        public String toString() {
            return uri.toString();
        }
    }

    /** A member of a relay, reached through another node. */
    record Relayed(RelayMember member, String gateway) implements NodeAddress {
        @Override
        public String id() {
            return "relay member " + member.name();
        }

        @Override
        public Optional<String> presumedName() {
            return Optional.of(member.name());
        }

        @Override
        public String toString() {
            return "via " + gateway;
        }
    }
}
