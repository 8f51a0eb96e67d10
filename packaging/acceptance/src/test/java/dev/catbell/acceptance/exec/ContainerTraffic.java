package dev.catbell.acceptance.exec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.catbell.acceptance.Shell;
import dev.catbell.testkit.Folders;
import java.nio.file.Path;

/** Requests from inside a container's own network. Closing it fails if any of them did. */
final class ContainerTraffic implements AutoCloseable {
    private final Path statuses;
    private final Process curl;

    ContainerTraffic(Podman podman, String container, Path folder) {
        statuses = folder.resolve(container + ".statuses");
        curl = podman.programs()
                .start(
                        statuses,
                        "nsenter --net=/proc/" + podman.pid(container)
                                + "/ns/net curl --silent --noproxy * --rate 40/s --output /dev/null --write-out",
                        "%{stderr}%{http_code}\\n",
                        "http://127.0.0.1:8080/log?m=order-[1-1000000]");
        awaitMore();
    }

    @Override
    public void close() {
        try {
            awaitMore();
        } finally {
            curl.destroy();
            curl.onExit().join();
        }
        assertThat(Folders.read(statuses).lines().filter(line -> line.length() == 3))
                .containsOnly("200");
    }

    private void awaitMore() {
        long before = Folders.read(statuses).lines().count();
        await().atMost(Shell.PATIENCE)
                .until(() -> Folders.read(statuses).lines().count() > before + 4);
    }
}
