package dev.catbell.listener.discovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.catbell.api.MBeanNames;
import dev.catbell.api.changes.ChangesMXBean;
import dev.catbell.listener.Nodes;
import dev.catbell.testkit.Folders;
import dev.catbell.testkit.TestTomcat;
import java.io.File;
import java.io.IOException;
import java.io.InvalidClassException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.management.MBeanInfo;
import javax.management.ObjectName;
import javax.management.remote.JMXConnector;
import javax.management.remote.JMXConnectorFactory;
import javax.management.remote.JMXServiceURL;
import org.junit.jupiter.api.Test;

class LocalConnectorIT {
    private final TestTomcat tomcat = Nodes.shared();

    @Test
    void isAnnouncedToItsOwnerAlone() throws IOException {
        try (Stream<Path> files = Files.list(tomcat.catbellHome().resolve("run"))) {
            assertThat(PosixFilePermissions.toString(
                            Files.getPosixFilePermissions(files.findFirst().orElseThrow())))
                    .isEqualTo("rw-------");
        }
        assertThat(tomcat.announcement())
                .containsEntry("name", "shop-1")
                .containsEntry("groups", "storefront")
                .containsEntry("base", tomcat.base().toString());
    }

    @Test
    void listensOnLoopbackOnly() throws IOException {
        assumeTrue(Files.exists(Path.of("/proc/net/tcp")), "This system does not list its sockets under /proc");
        String port = ":%04X".formatted(url().getPort());

        List<String> listening = Stream.of("tcp", "tcp6")
                .flatMap(table -> Folders.read(Path.of("/proc/net", table)).lines())
                .map(line -> line.strip().split(" +", -1))
                .filter(columns -> columns[1].endsWith(port) && columns[3].equals("0A"))
                .map(columns -> columns[1])
                .toList();

        assertThat(listening).singleElement().asString().endsWith("0100007F" + port);
    }

    @Test
    void refusesACallerWithoutTheToken() {
        assertThatThrownBy(() -> connect(Map.of()))
                .isInstanceOf(SecurityException.class)
                .hasMessageContaining("token");
        assertThatThrownBy(() -> connect(Map.of(JMXConnector.CREDENTIALS, new String[] {"catbell", "guess"})))
                .isInstanceOf(SecurityException.class);
    }

    @Test
    void refusesClassesOutsideItsFilter() {
        assertThatThrownBy(() -> connect(Map.of(JMXConnector.CREDENTIALS, new HashMap<>())))
                .hasRootCauseInstanceOf(InvalidClassException.class);
        assertThatThrownBy(() -> tomcat.jmx()
                        .invoke(MBeanNames.of(ChangesMXBean.class), "undo", new Object[] {new File("x")}, new String[] {
                            String.class.getName()
                        }))
                .hasStackTraceContaining("filter status: REJECTED");
    }

    @Test
    void aConsoleSeesNamesAndDescriptionsEverywhere() throws Exception {
        Set<ObjectName> names = tomcat.jmx().queryNames(new ObjectName("catbell:*"), null);
        assertThat(names).hasSize(23);
        for (ObjectName name : names) {
            MBeanInfo info = tomcat.jmx().getMBeanInfo(name);
            assertThat(info.getDescription()).isNotBlank();
            assertThat(info.getAttributes())
                    .isNotEmpty()
                    .allMatch(attribute -> attribute.getDescription().contains(" ") && !attribute.isWritable());
            assertThat(Stream.of(info.getOperations()).flatMap(operation -> Stream.of(operation.getSignature())))
                    .allMatch(parameter -> !parameter.getName().matches("(p|arg)\\d")
                            && parameter.getDescription().contains(" "));
        }
    }

    @SuppressWarnings("BanJNDI") // The address holds the stub itself, of a server that this test started.
    private void connect(Map<String, ?> options) throws IOException {
        JMXConnectorFactory.connect(url(), options).close();
    }

    private JMXServiceURL url() throws IOException {
        return new JMXServiceURL(tomcat.announcement().getProperty("url"));
    }
}
