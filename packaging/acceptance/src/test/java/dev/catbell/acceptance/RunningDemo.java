package dev.catbell.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** {@code catbell demo} as a process, the way a user without a display runs it. */
final class RunningDemo implements AutoCloseable {
    private static final Pattern NODE = Pattern.compile("(?m)^  (\\S+) +(http://\\S+)/occ/");

    private final Process process;
    private final Path home;
    private final Map<String, String> urls = new HashMap<>();
    private final HttpClient http = HttpClient.newHttpClient();

    RunningDemo(Shell shell, String line) throws IOException {
        home = shell.home();
        Path output = home.resolve("demo.out");
        process = shell.launch(output, line);
        await().atMost(Duration.ofMinutes(5))
                .until(() -> !process.isAlive() || Files.readString(output).contains("Ctrl-C"));
        NODE.matcher(Files.readString(output)).results().forEach(node -> urls.put(node.group(1), node.group(2)));
        assertThat(urls).as(Files.readString(output)).containsOnlyKeys("shop-1", "shop-2", "backoffice");
    }

    String url(String node) {
        return urls.get(node);
    }

    HttpResponse<String> send(String node, String method, String path) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(URI.create(url(node) + "/occ/v2" + path))
                .method(method, HttpRequest.BodyPublishers.noBody())
                .build();
        return http.send(request, HttpResponse.BodyHandlers.ofString());
    }

    HttpResponse<String> get(String node, String path) throws IOException, InterruptedException {
        return send(node, "GET", path);
    }

    String log(String node) throws IOException {
        return Files.readString(home.resolve("demo").resolve(node).resolve("logs/shop.log"));
    }

    /** Quits the demo, and checks that its three Tomcats have gone with it. */
    @Override
    public void close() {
        List<ProcessHandle> tomcats = process.descendants().toList();
        process.destroy();
        process.onExit().join();
        assertThat(tomcats).hasSize(3).noneMatch(ProcessHandle::isAlive);
    }
}
