package dev.catbell.relay.host;

import dev.catbell.common.secrets.Secrets;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A host, by name or address, and a port. */
public record HostAndPort(String host, int port) {
    private static final int MAX_PORT = 65_535;
    private static final String NAME = "[\\w.-]++";
    private static final String IPV6 = "(?=[^:]*+:[^:]*+:)[\\p{XDigit}:.]++(?:%[\\w.-]++)?";
    private static final List<Pattern> FORMS = List.of(
            Pattern.compile("(" + NAME + ")(?::(\\d++))?"),
            Pattern.compile("\\[(" + IPV6 + ")](?::(\\d++))?"),
            // As JGroups' own files write it.
            Pattern.compile("(" + NAME + "|" + IPV6 + ")(?:\\[(\\d++)])?"));

    /** Reads {@code host}, {@code host:port}, {@code [::1]:port} or {@code host[port]}. */
    public static HostAndPort parse(String setting, String text, int defaultPort) {
        for (Pattern form : FORMS) {
            Matcher parts = form.matcher(text.strip());
            if (parts.matches()) {
                return new HostAndPort(
                        parts.group(1), parts.group(2) == null ? defaultPort : parsePort(setting, parts.group(2)));
            }
        }
        throw new IllegalArgumentException(
                setting + " has \"" + Secrets.maskInside(text) + "\", which is no address. Write host or host:port.");
    }

    public static HostAndPort of(InetSocketAddress address) {
        return new HostAndPort(address.getAddress().getHostAddress(), address.getPort());
    }

    static int parsePort(String setting, String text) {
        int port = text.matches("\\d{1,5}") ? Integer.parseInt(text) : 0;
        if (port < 1 || port > MAX_PORT) {
            throw new IllegalArgumentException(
                    setting + " has the port \"" + text + "\". Give a number from 1 to " + MAX_PORT + ".");
        }
        return port;
    }

    /** What the host's name stands for at present; nothing if it is unknown. */
    public List<InetSocketAddress> resolve() {
        try {
            return Arrays.stream(InetAddress.getAllByName(host))
                    .map(address -> new InetSocketAddress(address, port))
                    .toList();
        } catch (UnknownHostException e) {
            return List.of();
        }
    }

    @Override
    public String toString() {
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }
}
