package dev.catbell.client.connect;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catbell.common.CatbellException;
import dev.catbell.common.files.TextFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.Security;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509ExtendedTrustManager;

/**
 * Trusts the certificates of one file. A server that shows one of these very certificates is accepted under any host
 * name, as a tunnel needs; one that they only vouch for must also match its name.
 */
final class TlsTrust extends X509ExtendedTrustManager {
    private final Set<Certificate> pinned;
    private final X509ExtendedTrustManager issuers;

    private TlsTrust(Collection<? extends Certificate> certificates) throws GeneralSecurityException, IOException {
        pinned = Set.copyOf(certificates);
        issuers = trusting(certificates);
    }

    private static X509ExtendedTrustManager trusting(Collection<? extends Certificate> certificates)
            throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
        store.load(null, null);
        for (Certificate certificate : certificates) {
            store.setCertificateEntry("trusted-" + store.size(), certificate);
        }
        TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        factory.init(store);
        return (X509ExtendedTrustManager) factory.getTrustManagers()[0];
    }

    /** A company's own authority is in Windows' store, which in turn holds only those public ones that it has met. */
    private static SSLContext javasAndWindows() throws GeneralSecurityException, IOException {
        TrustManagerFactory javas = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        javas.init((KeyStore) null);
        List<Certificate> authorities =
                new ArrayList<>(List.of(((X509ExtendedTrustManager) javas.getTrustManagers()[0]).getAcceptedIssuers()));
        KeyStore windows = KeyStore.getInstance("Windows-ROOT");
        windows.load(null, null);
        for (String alias : Collections.list(windows.aliases())) {
            authorities.add(windows.getCertificate(alias));
        }
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, new TrustManager[] {trusting(authorities)}, null);
        return context;
    }

    /** Where no file is named, Java's own trust, and that of Windows unless the user has chosen a trust store. */
    static SSLContext context(String certificateFile) {
        try {
            if (certificateFile.isEmpty()) {
                return Security.getProvider("SunMSCAPI") == null
                                || System.getProperty("javax.net.ssl.trustStore") != null
                        ? SSLContext.getDefault()
                        : javasAndWindows();
            }
            byte[] bytes = TextFile.readBytes(Path.of(certificateFile), 1);
            String text = TextFile.decode(bytes).text();
            InputStream content = new ByteArrayInputStream(text.contains("-----BEGIN") ? text.getBytes(UTF_8) : bytes);
            Collection<? extends Certificate> certificates =
                    CertificateFactory.getInstance("X.509").generateCertificates(content);
            if (certificates.isEmpty()) {
                throw new CertificateException("empty");
            }
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, new TrustManager[] {new TlsTrust(certificates)}, null);
            return context;
        } catch (GeneralSecurityException | IOException e) {
            throw new CatbellException(
                    certificateFile
                            + " holds no certificate. Give a PEM or DER file, as 'keytool -exportcert -rfc' writes.",
                    e);
        }
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String type, Socket socket) throws CertificateException {
        if (!pinned.contains(chain[0])) {
            issuers.checkServerTrusted(chain, type, socket);
        }
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String type, SSLEngine engine) throws CertificateException {
        if (!pinned.contains(chain[0])) {
            issuers.checkServerTrusted(chain, type, engine);
        }
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String type) throws CertificateException {
        issuers.checkServerTrusted(chain, type);
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String type, Socket socket) throws CertificateException {
        issuers.checkClientTrusted(chain, type, socket);
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String type, SSLEngine engine) throws CertificateException {
        issuers.checkClientTrusted(chain, type, engine);
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String type) throws CertificateException {
        issuers.checkClientTrusted(chain, type);
    }

    @Override
    public X509Certificate[] getAcceptedIssuers() {
        return issuers.getAcceptedIssuers();
    }
}
