package dev.catbell.listener.endpoints;

import dev.catbell.common.files.TextFile;
import dev.catbell.listener.host.Budget;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.security.GeneralSecurityException;
import java.security.cert.X509Certificate;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.X509TrustManager;

/** Calls one of this server's own connectors. It follows no redirect and uses no proxy, so it reaches nothing else. */
final class LocalHttpClient {
    private static final int CONNECT_MILLIS = 3000;
    private static final int READ_MILLIS = 60_000;

    private LocalHttpClient() {}

    static String get(String server, String path) throws IOException {
        HttpURLConnection connection = (HttpURLConnection)
                URI.create(server + path.replace(" ", "%20")).toURL().openConnection(java.net.Proxy.NO_PROXY);
        try {
            if (connection instanceof HttpsURLConnection secure) {
                trustOurselves(secure);
            }
            connection.setInstanceFollowRedirects(false);
            connection.setConnectTimeout(CONNECT_MILLIS);
            connection.setReadTimeout(READ_MILLIS);
            connection.setRequestProperty("Accept", "application/json");
            connection.setRequestProperty("Connection", "close");
            if (connection.getResponseCode() != HttpURLConnection.HTTP_OK) {
                throw new IOException("status " + connection.getResponseCode());
            }
            int mostBytes = (int) Budget.ANSWER.bytes();
            byte[] body = connection.getInputStream().readNBytes(mostBytes + 1);
            if (body.length > mostBytes) {
                throw new IOException(
                        "larger than the " + (mostBytes >> 10) + " KB that an answer may take on this node");
            }
            return TextFile.decode(body).text();
        } finally {
            connection.disconnect();
        }
    }

    /** The port is this very process's, and its certificate is made out to a public name, or to none. */
    private static void trustOurselves(HttpsURLConnection connection) throws IOException {
        try {
            SSLContext tls = SSLContext.getInstance("TLS");
            tls.init(null, new TrustManager[] {new OwnCertificate()}, null);
            connection.setSSLSocketFactory(tls.getSocketFactory());
            connection.setHostnameVerifier((host, session) -> true);
        } catch (GeneralSecurityException e) {
            throw new IOException(e);
        }
    }

    private static final class OwnCertificate implements X509TrustManager {
        @Override
        public void checkClientTrusted(X509Certificate[] chain, String type) {}

        @Override
        public void checkServerTrusted(X509Certificate[] chain, String type) {}

        @Override
        public X509Certificate[] getAcceptedIssuers() {
            return new X509Certificate[0];
        }
    }
}
