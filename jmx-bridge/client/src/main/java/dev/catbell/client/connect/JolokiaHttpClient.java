package dev.catbell.client.connect;

import dev.catbell.common.CatbellException;
import java.io.IOException;
import java.net.CookieManager;
import java.net.ProxySelector;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;

/** Posts requests to one node's HTTP entry. */
final class JolokiaHttpClient {
    private final NodeAddress.Http address;
    private final String token;
    private final HttpClient client;

    JolokiaHttpClient(NodeAddress.Http address, Login login) {
        this.address = address;
        this.token = login.secret().strip();
        URI uri = address.uri();
        boolean secure = uri.getScheme().equals("https");
        if (!secure && !uri.getHost().matches("(?i)localhost|127(\\.\\d+){3}|\\[::1]")) {
            throw new LinkException("The token would travel to " + uri.getHost()
                    + " unencrypted. Use https://, or a tunnel to localhost.");
        }
        if (!token.matches("[\\x20-\\x7E]+")) {
            throw new LinkException(
                    address
                            + " needs the node's httpToken, in plain ASCII. Store it with the environment, or set CATBELL_PASSWORD.");
        }
        HttpClient.Builder builder = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .proxy(ProxySelector.getDefault())
                .cookieHandler(new CookieManager());
        client = (secure ? builder.sslContext(TlsTrust.context(login.certificate())) : builder).build();
    }

    String post(String json) {
        HttpRequest request = HttpRequest.newBuilder(address.uri())
                .header("Authorization", "Bearer " + token)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(json))
                .build();
        BoundedBody body = new BoundedBody();
        try {
            return bodyOf(client.send(request, head -> body));
        } catch (IOException e) {
            // The client may tell of the dropped connection instead of the reason for dropping it.
            throw LinkFailures.explain(address, body.tooLarge() ? new ReplyTooLarge() : e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw LinkFailures.explain(address, e);
        }
    }

    private String bodyOf(HttpResponse<String> response) {
        int status = response.statusCode();
        return switch (status) {
            case 200 -> response.body();
            case 401 -> throw new LoginRefused(address + " refused the token. Check it against the node's httpToken.");
            case 404 ->
                throw new CatbellException(
                        address
                                + " is not found. Check the path, and that the node has an httpToken of at least 24 characters.");
            case 413 ->
                throw new CatbellException(address + " refused the request as too large. Send fewer changes at once.");
            case 429 ->
                throw new LoginRefused(address + " has seen too many wrong tokens. Check yours, and wait a minute.");
            default -> {
                if (response.body().contains("\"error_type\"")) {
                    yield response.body();
                }
                String message = address + " answered with HTTP " + status
                        + ". Check the URL, and any proxy or IP filter in front of it.";
                throw status >= 500 ? new LinkException(message) : new CatbellException(message);
            }
        };
    }
}
