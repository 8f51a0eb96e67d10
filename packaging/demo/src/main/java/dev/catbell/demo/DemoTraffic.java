package dev.catbell.demo;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** Sends the shop's list of requests to the nodes, round and round, a few each second. */
final class DemoTraffic implements Runnable {
    private static final Duration PAUSE = Duration.ofMillis(250);

    private final List<DemoNode> nodes;
    private final List<String> requests;

    DemoTraffic(List<DemoNode> nodes, Path shop) throws IOException {
        this.nodes = nodes;
        this.requests = Files.readAllLines(shop.resolve("WEB-INF/traffic.txt")).stream()
                .filter(line -> !line.isBlank())
                .toList();
    }

    @Override
    public void run() {
        HttpClient client = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .proxy(HttpClient.Builder.NO_PROXY)
                .build();
        try {
            while (true) {
                for (String request : requests) {
                    for (DemoNode node : nodes) {
                        send(client, node, request);
                    }
                    Thread.sleep(PAUSE.toMillis());
                }
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }

    private static void send(HttpClient client, DemoNode node, String line) throws InterruptedException {
        String[] methodAndPath = line.split(" ", 2);
        HttpRequest request = HttpRequest.newBuilder(URI.create(node.url() + methodAndPath[1]))
                .method(methodAndPath[0], HttpRequest.BodyPublishers.noBody())
                .timeout(Duration.ofSeconds(5))
                .build();
        try {
            client.send(request, HttpResponse.BodyHandlers.discarding());
        } catch (IOException notUpYet) {
            // The next round tries again.
        }
    }
}
