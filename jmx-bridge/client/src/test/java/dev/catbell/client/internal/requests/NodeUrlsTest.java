package dev.catbell.client.internal.requests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.api.node.NodeState;
import dev.catbell.api.node.NodeStatus;
import dev.catbell.api.node.Webapp;
import dev.catbell.client.nodes.NodeView;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NodeUrlsTest {
    @ParameterizedTest
    @CsvSource({
        "process 12,                       http://localhost:8080, http://localhost:8080/my%20shop/",
        "shop-1.example:9003,              http://localhost:8080, http://shop-1.example:8080/my%20shop/",
        "shop-1.example:9003,              https://10.0.0.4:9002, https://10.0.0.4:9002/my%20shop/",
        "https://api.example/catbell/jolokia, http://localhost:8080, https://api.example/my%20shop/",
        "via shop-1.example:9003,          http://localhost:8080, ",
        "process 12,                       file://localhost/etc, "
    })
    void aWebappIsOpenedWhereThisMachineReachesIt(String address, String ownUrl, URI expected) {
        List<Webapp> webapps = List.of(
                new Webapp("/manager", Webapp.State.RUNNING, 900, 0),
                new Webapp("/broken", Webapp.State.FAILED, 800, 0),
                new Webapp("/my shop##2", Webapp.State.RUNNING, 700, 0),
                new Webapp("/", Webapp.State.RUNNING, 5, 0));
        NodeStatus status = new NodeStatus(
                "shop",
                List.of(),
                NodeState.READY,
                "",
                0,
                0,
                0,
                0,
                0,
                webapps,
                List.of(),
                List.of(ownUrl),
                0,
                0,
                0,
                false,
                false,
                null);

        assertThat(NodeUrls.mainWebapp(new NodeView("", "shop", address, List.of(), status, "")))
                .isEqualTo(Optional.ofNullable(expected));
    }
}
