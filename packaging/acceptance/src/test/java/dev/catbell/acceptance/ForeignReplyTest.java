package dev.catbell.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.api.MBeanNames;
import dev.catbell.api.node.NodeMXBean;
import dev.catbell.common.CatbellException;
import dev.catbell.testkit.FakeNode;
import java.nio.file.Path;
import javax.management.StandardMBean;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("end-to-end")
class ForeignReplyTest {
    public interface Impostor {
        Object getStatus();
    }

    @Test
    void theCommandRefusesAClassThatItHasButJmxDoesNotUse(@TempDir Path home) throws Exception {
        try (FakeNode server = new FakeNode()) {
            Impostor impostor = () -> new CatbellException("not a status");
            server.mbeans().registerMBean(new StandardMBean(impostor, Impostor.class), MBeanNames.of(NodeMXBean.class));
            Path output = home.resolve("output");

            Process nodes = new Shell(home).launch(output, "nodes --timeout 1m --node 127.0.0.1:" + server.port());

            assertThat(nodes.waitFor()).isOne();
            assertThat(output).content().contains("sent an object that Catbell does not accept");
        }
    }
}
