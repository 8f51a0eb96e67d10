package dev.catbell.relay.keys;

import java.io.EOFException;
import java.io.IOException;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.security.cert.CertificateException;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManager;

/**
 * Turns a connection into TLS 1.3 on which both ends have proved that they know the secret.
 *
 * <p>Callers close the plain socket, since closing the TLS one can wait for the other end.
 */
public final class TlsHandshake {
    private static final int WELCOME = 1;

    private final SharedIdentity identity;
    private final SSLSocketFactory sockets;

    public TlsHandshake(RelayKeys keys) {
        try {
            identity = new SharedIdentity(keys.identity());
            SSLContext context = SSLContext.getInstance("TLSv1.3", "SunJSSE");
            context.init(new KeyManager[] {identity}, new TrustManager[] {identity}, null);
            sockets = context.getSocketFactory();
        } catch (GeneralSecurityException e) {
            throw RelayKeys.unsupported(e);
        }
    }

    /** Whether this end or the other has turned down the certificate, as opposed to a port check or a lost link. */
    public static boolean isOtherSecret(IOException failure) {
        return failure instanceof SSLHandshakeException
                && (failure.getCause() instanceof CertificateException
                        || String.valueOf(failure.getMessage()).contains("certificate_unknown"));
    }

    /** For the end that has connected. */
    public Socket asClient(Socket plain) throws IOException {
        SSLSocket tls = handshake(plain, true);
        // In TLS 1.3 the caller is done before it has been checked.
        if (tls.getInputStream().read() != WELCOME) {
            throw new EOFException("The other end has hung up");
        }
        return tls;
    }

    /** For the end that has accepted. */
    public Socket asServer(Socket plain) throws IOException {
        SSLSocket tls = handshake(plain, false);
        tls.getOutputStream().write(WELCOME);
        return tls;
    }

    private SSLSocket handshake(Socket plain, boolean caller) throws IOException {
        plain.setTcpNoDelay(true);
        SSLSocket tls =
                (SSLSocket) sockets.createSocket(plain, plain.getInetAddress().getHostAddress(), plain.getPort(), true);
        tls.setUseClientMode(caller);
        tls.setNeedClientAuth(true);
        tls.setEnabledProtocols(new String[] {"TLSv1.3"});
        tls.startHandshake();
        // A resumed session skips the trust manager, and Java 17 accepts tickets of any TLS server in the same JVM.
        if (!identity.matches(tls.getSession().getPeerCertificates())) {
            throw new SSLPeerUnverifiedException("It has resumed a session that is not the relay's");
        }
        return tls;
    }
}
