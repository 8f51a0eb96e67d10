package dev.catbell.client.connect;

import dev.catbell.common.discovery.Announcement;
import dev.catbell.common.rmi.StubAddress;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.rmi.ConnectIOException;
import java.security.cert.CertificateException;
import java.util.Base64;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import javax.management.remote.rmi.RMIConnection;
import javax.management.remote.rmi.RMIServer;
import javax.rmi.ssl.SslRMIClientSocketFactory;

/** Finds the way to a JMX server and logs in. */
final class RmiDialer {
    private static final String STUB_PATH = "/stub/";

    private RmiDialer() {}

    static RMIConnection connect(Announcement announcement) throws IOException {
        String url = announcement.url();
        StubAddress announced = RmiStubs.addressIn(
                Base64.getMimeDecoder().decode(url.substring(url.indexOf(STUB_PATH) + STUB_PATH.length())));
        RMIServer server =
                RmiStubs.server(announced.at(announced.host(), announced.port(), InterruptibleSocketFactory.PLAIN));
        return RmiStubs.newClient(server, new String[] {Announcement.USER, announcement.token()});
    }

    static RMIConnection connect(NodeAddress.Jmx address, Login login) throws IOException {
        InterruptibleSocketFactory secure = InterruptibleSocketFactory.overTls(login.certificate());
        StubAddress advertised = lookUp(address, login.tls() ? secure : InterruptibleSocketFactory.PLAIN);
        boolean serverUsesTls = advertised.sockets() instanceof SslRMIClientSocketFactory;
        if (login.tls() && !serverUsesTls) {
            throw new LinkException(address + " offers JMX without TLS, so the password was not sent. Start it with"
                    + " -Dcom.sun.management.jmxremote.ssl=true, or turn TLS off for this environment.");
        }
        RMIServer server = findServer(address, advertised, serverUsesTls ? secure : InterruptibleSocketFactory.PLAIN);
        return RmiStubs.newClient(server, login.user().isEmpty() ? null : new String[] {login.user(), login.secret()});
    }

    private static StubAddress lookUp(NodeAddress.Jmx address, InterruptibleSocketFactory route) throws IOException {
        try {
            return RmiStubs.lookUp(address, route);
        } catch (ConnectIOException e) {
            if (!route.tls() || LinkFailures.causedBy(e, CertificateException.class)) {
                throw e;
            }
            // By default the JDK secures the server and leaves the registry plain. No secret goes to a registry.
            return RmiStubs.lookUp(address, InterruptibleSocketFactory.PLAIN);
        }
    }

    /** Tries the host that the user named before the advertised one, which is often a container's own. */
    private static RMIServer findServer(
            NodeAddress.Jmx address, StubAddress advertised, InterruptibleSocketFactory route) throws IOException {
        int namedPort = address.serverPort() == 0 ? address.port() : address.serverPort();
        Set<InetSocketAddress> places = new LinkedHashSet<>(List.of(
                InetSocketAddress.createUnresolved(address.host(), namedPort),
                InetSocketAddress.createUnresolved(address.host(), advertised.port()),
                InetSocketAddress.createUnresolved(advertised.host(), advertised.port())));
        IOException failure = new IOException();
        for (InetSocketAddress place : places) {
            try {
                RMIServer server = RmiStubs.server(advertised.at(place.getHostString(), place.getPort(), route));
                // Only the right server knows the object's id, so the password goes to no other.
                server.getVersion();
                return server;
            } catch (IOException e) {
                if (LinkFailures.causedBy(e, CertificateException.class)) {
                    throw e;
                }
                failure = e;
            }
        }
        throw LinkFailures.serverUnreachable(address, advertised, failure);
    }
}
