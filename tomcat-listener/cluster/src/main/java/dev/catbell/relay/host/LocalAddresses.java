package dev.catbell.relay.host;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Chooses among this machine's addresses. */
final class LocalAddresses {
    private LocalAddresses() {}

    /** That of the first network interface. Bridges and tunnels are made later, so they come after it. */
    static InetAddress preferred() throws SocketException {
        List<InetAddress> addresses = new ArrayList<>();
        for (NetworkInterface card : NetworkInterface.networkInterfaces()
                .sorted(Comparator.comparingInt(NetworkInterface::getIndex))
                .toList()) {
            if (card.isUp() && !card.isLoopback()) {
                card.inetAddresses().forEach(addresses::add);
            }
        }
        return best(addresses.stream()).orElseGet(InetAddress::getLoopbackAddress);
    }

    /** By the name of an interface, by a host name, or as written. */
    static InetAddress named(String text) throws SocketException {
        NetworkInterface card = NetworkInterface.getByName(text);
        try {
            Optional<InetAddress> found =
                    card == null ? Optional.of(InetAddress.getByName(text)) : best(card.inetAddresses());
            if (found.isPresent() && isLocal(found.get())) {
                return found.get();
            }
            throw notLocal(text);
        } catch (UnknownHostException e) {
            throw notLocal(text);
        }
    }

    private static Optional<InetAddress> best(Stream<InetAddress> addresses) {
        return addresses
                .filter(address -> !address.isLinkLocalAddress())
                .min(Comparator.comparing(address -> !(address instanceof Inet4Address)));
    }

    private static boolean isLocal(InetAddress address) throws SocketException {
        return address.isAnyLocalAddress()
                || address.isLoopbackAddress()
                || NetworkInterface.getByInetAddress(address) != null;
    }

    private static IllegalArgumentException notLocal(String text) {
        return new IllegalArgumentException("relayBind \"" + text + "\" is no address or interface of this machine."
                + " Give one without a port, or leave it out. An address behind NAT belongs in relayExternalAddress.");
    }
}
