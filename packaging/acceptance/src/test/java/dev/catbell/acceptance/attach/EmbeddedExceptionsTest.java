package dev.catbell.acceptance.attach;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.catbell.acceptance.Shell;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** What counts as an exception on Spring Boot's embedded Tomcat, which sees more of them than under a WAR. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Tag("matrix")
class EmbeddedExceptionsTest {
    private Shell user;
    private BootShop.Run shop;

    @BeforeAll
    void start(@TempDir Path folder) throws IOException {
        user = new Shell(folder.resolve("home"));
        shop = new BootShop(folder.resolve("app"), "3.5.16", true).startOnClassPath(user);
        shop.awaitConsole("Catbell: shop is ready");
        await().atMost(Shell.PATIENCE).until(() -> user.run("nodes").status() == 0);
    }

    @AfterAll
    void stop() {
        shop.close();
    }

    @Test
    void aFailedAsynchronousResultCountsOnce() throws IOException {
        assertThat(reply("/later")).startsWith("HTTP/1.1 500");
        assertThat(reply("/later")).startsWith("HTTP/1.1 500");

        awaitRequests("No request is in flight");
        assertThat(user.ok("exceptions later --json").column("count")).containsExactly("2");
    }

    @Test
    void aClientThatHangsUpIsNoException() throws IOException {
        try (Socket client = send("/download")) {
            awaitRequests("waiting for the client");
            client.setSoLinger(true, 0);
        }

        awaitRequests("No request is in flight");
        assertThat(user.ok("exceptions --json").out()).doesNotContain("Downloads.download");
    }

    @Test
    void aMalformedRequestIsNoException() throws IOException {
        assertThat(reply("/greeting?f[a]=1|2")).startsWith("HTTP/1.1 400");

        awaitRequests("No request is in flight");
        assertThat(user.ok("exceptions --json").out()).doesNotContain("Invalid character");
    }

    @Test
    void aFailedCallOfAnotherServerIsOne_withoutTheValuesOfItsUrl() throws IOException {
        assertThat(reply("/partner?mail=m4rk3r")).startsWith("HTTP/1.1 500");

        awaitRequests("No request is in flight");
        assertThat(shop.console()).contains("find?mail=m4rk3r");
        assertThat(user.ok("exceptions Downloads.partner --traces").out())
                .contains("find?mail=…", "escaped a request")
                .doesNotContain("m4rk3r");
    }

    /** Over a plain socket, since Java's clients refuse to send a malformed request. */
    private Socket send(String target) throws IOException {
        Socket client = new Socket(InetAddress.getLoopbackAddress(), shop.port());
        String request = "GET " + target + " HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n";
        client.getOutputStream().write(request.getBytes(UTF_8));
        return client;
    }

    private String reply(String target) throws IOException {
        try (Socket client = send(target)) {
            return new String(client.getInputStream().readAllBytes(), UTF_8);
        }
    }

    private void awaitRequests(String text) {
        await().atMost(Shell.PATIENCE).until(() -> user.ok("requests").out().contains(text));
    }
}
