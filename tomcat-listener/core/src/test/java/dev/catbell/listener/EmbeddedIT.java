package dev.catbell.listener;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.catbell.api.node.NodeMXBean;
import dev.catbell.api.node.NodeState;
import dev.catbell.listener.http.JolokiaCalls;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.Folders;
import dev.catbell.testkit.Jars;
import dev.catbell.testkit.TestTomcat;
import dev.catbell.testkit.TestWebapp;
import java.lang.management.ManagementFactory;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import javax.management.ObjectName;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Execution(ExecutionMode.CONCURRENT)
class EmbeddedIT {
    private static final String BEANS = """
            <beans xmlns="http://www.springframework.org/schema/beans" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
                xsi:schemaLocation="http://www.springframework.org/schema/beans http://www.springframework.org/schema/beans/spring-beans.xsd">
              <bean class="dev.catbell.listener.EmbeddedCatbell" init-method="start" destroy-method="stop">
                <property name="nodeName" value="embedded"/>
                <property name="notifier" value="log"/>
                <property name="httpToken" value="%s"/>
              </bean>
              <bean class="dev.catbell.listener.EmbeddedCatbell" init-method="start" destroy-method="stop">
                <property name="nodeName" value="second"/>
              </bean>
            </beans>
            """.formatted(Nodes.TOKEN);

    @Test
    void onTomcat9() throws Exception {
        runsOnceAsASpringBeanAndGoesWithItsWebapp(Distribution.TOMCAT_9);
    }

    @ParameterizedTest
    @Tag("matrix")
    @EnumSource(names = "TOMCAT_11")
    void runsOnceAsASpringBeanAndGoesWithItsWebapp(Distribution distribution) throws Exception {
        try (TestTomcat tomcat = TestTomcat.of(distribution)
                .remoteJmx()
                .webapp("a", TestWebapp.LOG4J)
                .webapp("shop", TestWebapp.SHOP)
                .prepare(EmbeddedIT::embed)
                .start()) {
            tomcat.awaitConsole("Catbell: embedded is ready");
            assertThat(tomcat.console()).containsOnlyOnce("this one stays idle");
            assertThat(tomcat.announcement()).containsEntry("name", "embedded");
            JolokiaCalls http = new JolokiaCalls(tomcat, Nodes.TOKEN);
            http.exec("catbell:type=Logging", "setLevelFor", "com.shop.cart", "DEBUG", "keep");
            http.exec("catbell:type=Tail", "read", -1);
            assertThat(Nodes.logsDebug(tomcat, "a")).isTrue();

            tomcat.manage("shop", "stop");

            assertThat(Nodes.logsDebug(tomcat, "a")).isFalse();
            assertThat(http.send("{}").statusCode()).isEqualTo(404);
            assertThat(tomcat.jmx().queryNames(new ObjectName("catbell:*"), null))
                    .isEmpty();
            assertThat(ManagementFactory.getPlatformMXBean(tomcat.jmx(), java.lang.management.ThreadMXBean.class)
                            .dumpAllThreads(false, false))
                    .noneMatch(thread -> thread.getThreadName().startsWith("catbell-"));

            tomcat.manage("shop", "start");
            await().atMost(Nodes.PATIENCE)
                    .until(() -> tomcat.mxbean(NodeMXBean.class).getState() == NodeState.READY);
            assertThat(Nodes.logsDebug(tomcat, "a")).isTrue();
            // Not sooner: Java 17 itself holds on to the record class whose equals it linked last.
            await().atMost(Nodes.PATIENCE)
                    .untilAsserted(() -> assertThat(Nodes.leakedWebapps(tomcat)).isEmpty());
        }
    }

    @Test
    void staysIdleInAJvmWithoutTomcat() throws Exception {
        try (URLClassLoader alone =
                new URLClassLoader(new URL[] {Jars.listener().toUri().toURL()}, ClassLoader.getPlatformClassLoader())) {
            Object catbell = alone.loadClass(EmbeddedCatbell.class.getName())
                    .getConstructor()
                    .newInstance();
            java.beans.Introspector.getBeanInfo(catbell.getClass());
            catbell.getClass().getMethod("start").invoke(catbell);

            assertThat(ManagementFactory.getPlatformMBeanServer().queryNames(new ObjectName("catbell:*"), null))
                    .isEmpty();
            catbell.getClass().getMethod("stop").invoke(catbell);
        }
    }

    private static void embed(TestTomcat tomcat) {
        Path webInf = tomcat.base().resolve("webapps/shop/WEB-INF");
        Folders.copy(Jars.listener(), webInf.resolve("lib/catbell-listener.jar"));
        Folders.write(webInf.resolve("applicationContext.xml"), BEANS);
        tomcat.edit(
                "webapps/shop/WEB-INF/web.xml",
                xml -> xml.replace(
                        "<servlet>",
                        "<listener><listener-class>org.springframework.web.context.ContextLoaderListener</listener-class></listener><servlet>"));
    }
}
