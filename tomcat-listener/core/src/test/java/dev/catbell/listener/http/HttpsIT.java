package dev.catbell.listener.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.listener.Nodes;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.TestTomcat;
import dev.catbell.testkit.TestWebapp;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

@Execution(ExecutionMode.CONCURRENT)
class HttpsIT {
    private static final String PASSWORD = "for-this-test";

    @Test
    @Tag("matrix")
    void theEntryAndTheDocumentsWorkOnATlsConnectorAlone(@TempDir Path folder) throws Exception {
        Path keys = folder.resolve("keys.p12");
        assertThat(new ProcessBuilder(
                                Path.of(System.getProperty("java.home"), "bin", "keytool")
                                        .toString(),
                                "-genkeypair",
                                "-keyalg",
                                "EC",
                                "-dname",
                                "CN=shop.example",
                                "-ext",
                                "san=ip:127.0.0.1",
                                "-keystore",
                                keys.toString(),
                                "-storepass",
                                PASSWORD)
                        .start()
                        .waitFor())
                .isZero();
        String tls =
                "SSLEnabled=\"true\" scheme=\"https\" secure=\"true\"><SSLHostConfig><Certificate certificateKeystoreFile=\"%s\" certificateKeystorePassword=\"%s\"/></SSLHostConfig></Connector>"
                        .formatted(keys, PASSWORD);
        try (TestTomcat tomcat = TestTomcat.of(Distribution.TOMCAT_10_1)
                .attribute("httpReadToken", Nodes.READ_TOKEN)
                .attribute("httpPath", "shop/ops/")
                .serverXml(xml -> xml.replace("minSpareThreads=\"2\"/>", tls))
                .webapp("shop", TestWebapp.SHOP)
                .start()) {
            HttpRequest request = HttpRequest.newBuilder(URI.create(
                            "https://127.0.0.1:" + tomcat.port() + "/shop/ops/read/catbell:type=Documents/Documents"))
                    .header("Authorization", "Bearer " + Nodes.READ_TOKEN)
                    .build();

            String reply = trusting(keys)
                    .send(request, HttpResponse.BodyHandlers.ofString())
                    .body();

            assertThat(JolokiaCalls.JSON.readTree(reply).at("/value/0/content").asText())
                    .as(reply)
                    .contains("Test shop");
        }
    }

    private static HttpClient trusting(Path keys) throws IOException, GeneralSecurityException {
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(KeyStore.getInstance(keys.toFile(), PASSWORD.toCharArray()));
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(null, trust.getTrustManagers(), null);
        return HttpClient.newBuilder()
                .sslContext(tls)
                .proxy(HttpClient.Builder.NO_PROXY)
                .build();
    }
}
