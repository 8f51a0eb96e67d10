package dev.catbell.client.connect;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.common.rmi.StubAddress;
import java.io.EOFException;
import java.io.InvalidClassException;
import java.net.ConnectException;
import java.net.NoRouteToHostException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.nio.channels.UnresolvedAddressException;
import java.security.cert.CertificateException;
import java.util.Objects;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;

/** Words for what went wrong on the way to a node, each with its remedy. */
final class LinkFailures {
    private LinkFailures() {}

    static LinkException explain(NodeAddress address, Throwable failure) {
        return new LinkException(reason(address, failure), failure);
    }

    static LoginRefused loginRefused(NodeAddress address, Login login) {
        String remedy;
        if (address instanceof NodeAddress.Local) {
            remedy = "refused its own token. Restart that server.";
        } else if (login.user().isEmpty()) {
            remedy = "asks for a login. Give the JMX user with --user.";
        } else {
            remedy = "refused the login of '" + login.user() + "'. Check the user and the password.";
        }
        return new LoginRefused(address + " " + remedy);
    }

    static LinkException serverUnreachable(NodeAddress.Jmx address, StubAddress advertised, Throwable cause) {
        return new LinkException(
                "The JMX registry at " + address.host() + ":" + address.port()
                        + " answers, but its RMI server, which it places at "
                        + advertised.host() + ":" + advertised.port()
                        + ", cannot be reached. Forward that port too, or start the"
                        + " server with one port for both: -Dcom.sun.management.jmxremote.port=PORT"
                        + " -Dcom.sun.management.jmxremote.rmi.port=PORT -Djava.rmi.server.hostname=127.0.0.1",
                cause);
    }

    static boolean causedBy(Throwable failure, Class<? extends Throwable> type) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).anyMatch(type::isInstance);
    }

    private static String reason(NodeAddress address, Throwable failure) {
        String detail = innermostMessage(failure);
        if (causedBy(failure, ReplyTooLarge.class)) {
            return address + " sent a reply that is larger than the limit of " + ReplyTooLarge.MEGABYTES
                    + " MB. Check that this is the server that you mean, and update its listener.";
        }
        if (causedBy(failure, InvalidClassException.class)) {
            return address + " sent an object that Catbell does not accept (" + detail
                    + "). Check that this is the server that you mean.";
        }
        if (address instanceof NodeAddress.Local) {
            return "The connection to " + address + " broke (" + detail + "). The server may be stopping.";
        }
        if (causedBy(failure, UnknownHostException.class) || causedBy(failure, UnresolvedAddressException.class)) {
            return "The host of " + address + " is unknown. Check its spelling, and your VPN.";
        }
        if (causedBy(failure, CertificateException.class)) {
            return "The certificate of " + address + " is not trusted (" + detail
                    + "). Give its own or its issuer's with --certificate FILE.";
        }
        if (causedBy(failure, SSLException.class)) {
            return "TLS with " + address + " failed (" + detail + "). Check that this port uses TLS.";
        }
        if (causedBy(failure, NoRouteToHostException.class) || causedBy(failure, SocketTimeoutException.class)) {
            return address + " cannot be reached (" + detail + "). Check the firewall, the VPN or the tunnel.";
        }
        if (causedBy(failure, ConnectException.class)) {
            return "Nothing listens at " + address + ". Check that the server runs"
                    + (address instanceof NodeAddress.Jmx jmx
                            ? ", with -Dcom.sun.management.jmxremote.port=" + jmx.port()
                                    + " -Dcom.sun.management.jmxremote.rmi.port=" + jmx.port() + "."
                            : ".");
        }
        if (detail.contains("non-JRMP")) {
            return address + " does not speak plain JMX. If it uses TLS, add --tls; if it is an HTTP port, give a URL.";
        }
        if (causedBy(failure, EOFException.class)) {
            return address
                    + " closed the connection. The server may be down behind a tunnel, or this is not its JMX port.";
        }
        return "The connection to " + address + " broke (" + detail + "). Check that the server runs.";
    }

    private static String innermostMessage(Throwable failure) {
        Throwable innermost = Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .reduce((outer, inner) -> inner)
                .orElse(failure);
        return requireNonNullElse(innermost.getMessage(), innermost.getClass().getSimpleName());
    }
}
