package dev.catbell.listener.jmx;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catbell.api.MBeanNames;
import dev.catbell.api.actions.ActionsMXBean;
import dev.catbell.api.caches.CachesMXBean;
import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.api.changes.ChangesMXBean;
import dev.catbell.api.changes.Lifetime;
import dev.catbell.api.endpoints.Endpoint;
import dev.catbell.api.endpoints.EndpointsMXBean;
import dev.catbell.api.endpoints.Usage;
import dev.catbell.api.logging.LoggingMXBean;
import dev.catbell.api.logging.TailMXBean;
import dev.catbell.common.files.AtomicFiles;
import dev.catbell.listener.Nodes;
import dev.catbell.listener.http.JolokiaCalls;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.Folders;
import dev.catbell.testkit.TestTomcat;
import dev.catbell.testkit.TestWebapp;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.management.JMX;
import javax.management.MBeanAttributeInfo;
import javax.management.MBeanServerConnection;
import javax.management.ObjectName;
import javax.management.remote.JMXConnector;
import javax.management.remote.JMXConnectorFactory;
import javax.management.remote.JMXServiceURL;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

@Execution(ExecutionMode.CONCURRENT)
class ReadOnlyIT {
    @Test
    void aReadOnlyNodeRefusesEveryWriteAndShutsOutAGuesser() {
        try (TestTomcat tomcat = TestTomcat.of(Distribution.TOMCAT_9)
                .attribute("httpToken", Nodes.TOKEN)
                .attribute("counting", "false")
                .environment("CATBELL_READ_ONLY", "true")
                .webapp("shop", TestWebapp.SHOP)
                .start()) {
            ChangesMXBean changes = tomcat.mxbean(ChangesMXBean.class);
            List<Change> change = List.of(Nodes.change(ChangeKinds.CONFIG, "shop.name", "x", Lifetime.KEPT, 0));
            Stream.<Runnable>of(
                            () -> changes.apply(change),
                            changes::undoAll,
                            () -> tomcat.mxbean(LoggingMXBean.class).setLevel("root", "DEBUG"),
                            () -> tomcat.mxbean(EndpointsMXBean.class).disable("getCart", ""),
                            () -> tomcat.mxbean(CachesMXBean.class).clear("", "", ""),
                            () -> tomcat.mxbean(ActionsMXBean.class).run("Catalog.block", List.of("seconds=0"), ""))
                    .forEach(write -> assertThatThrownBy(write::run)
                            .isInstanceOf(SecurityException.class)
                            .hasMessageContaining("read-only"));
            JolokiaCalls http = new JolokiaCalls(tomcat, Nodes.TOKEN);

            assertThat(http.exec("catbell.actions:type=Catalog", "block", 0)
                            .get("status")
                            .asInt())
                    .isEqualTo(403);
            assertThat(http.exec("catbell:type=Node", "watch")
                            .at("/value/readOnly")
                            .asBoolean())
                    .isTrue();
            assertThat(changes.preview(change).get(0).after()).isEqualTo("x");
            assertThat(tomcat.mxbean(TailMXBean.class).read(-1).lines()).isEmpty();
            assertThat(tomcat.get("/shop/v2/property?key=shop.name").body()).isEqualTo("Test shop");
            assertThat(tomcat.mxbean(EndpointsMXBean.class).getCountingSince()).isZero();
            assertThat(tomcat.mxbean(EndpointsMXBean.class).getOperations())
                    .extracting(Endpoint::usage)
                    .containsOnly(Usage.NONE);

            JolokiaCalls guesser = new JolokiaCalls(tomcat, "guess");
            assertThat(IntStream.range(0, 10).map(attempt -> guesser.send("{}").statusCode()))
                    .containsOnly(401);
            assertThat(guesser.send("{}").statusCode()).isEqualTo(429);
        }
    }

    @Test
    @SuppressWarnings("BanJNDI") // The registry is that of the server which this test started.
    @Tag("matrix")
    void theJdksReadonlyRoleBrowsesEverythingAndChangesNothing(@TempDir Path folder) throws Exception {
        Path passwords = folder.resolve("jmx.password");
        AtomicFiles.writePrivate(passwords, "viewer secret\n".getBytes(UTF_8));
        try (TestTomcat tomcat = TestTomcat.of(Distribution.TOMCAT_11)
                        .attribute("localConnector", "false")
                        .remoteJmx()
                        .jvmOptions(
                                "-Dcom.sun.management.jmxremote.authenticate=true",
                                "-Dcom.sun.management.jmxremote.password.file=" + passwords,
                                "-Dcom.sun.management.jmxremote.access.file="
                                        + Folders.write(folder.resolve("jmx.access"), "viewer readonly\n"))
                        .start();
                JMXConnector connector = JMXConnectorFactory.connect(
                        new JMXServiceURL("service:jmx:rmi:///jndi/rmi://127.0.0.1:" + tomcat.jmxPort() + "/jmxrmi"),
                        Map.of(JMXConnector.CREDENTIALS, new String[] {"viewer", "secret"}))) {
            MBeanServerConnection jmx = connector.getMBeanServerConnection();
            Set<ObjectName> names = jmx.queryNames(new ObjectName("catbell:*"), null);
            assertThat(names).isNotEmpty();
            for (ObjectName name : names) {
                for (MBeanAttributeInfo attribute : jmx.getMBeanInfo(name).getAttributes()) {
                    assertThat(jmx.getAttribute(name, attribute.getName())).isNotNull();
                }
            }
            assertThatThrownBy(() -> JMX.newMXBeanProxy(jmx, MBeanNames.of(LoggingMXBean.class), LoggingMXBean.class)
                            .setLevel("root", "DEBUG"))
                    .isInstanceOf(SecurityException.class);
            assertThat(tomcat.catbellHome()).doesNotExist();
        }
    }
}
