package dev.catbell.acceptance.restart;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.Folders;
import dev.catbell.testkit.MavenLibraries;
import dev.catbell.testkit.SapStandIn;
import dev.catbell.testkit.TestTomcat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** {@code build --restart} on a stock Tomcat that {@code catalina.sh} has started, and on the stand-in for SAP Commerce. */
@Tag("end-to-end")
@EnabledOnOs(OS.LINUX)
class TomcatRestartTest {
    @TempDir
    Path folder;

    private EditedShop shop;

    @BeforeEach
    void open() throws IOException {
        shop = new EditedShop(folder);
    }

    @AfterEach
    void close() {
        shop.close();
    }

    @Test
    void anExplodedWebappIsReloaded_andOnlyTomcatsOwnSettingsRestartIt() throws Exception {
        shop.mavenWar().user().ok("build --no-notice", shop.root());
        Path base = tomcat("<Context path='/shop' docBase='" + shop.root().resolve("target/shop") + "'/>");
        // A JVM refuses the second of two debug agents.
        Folders.write(
                base.resolve("bin/setenv.sh"),
                "export CATALINA_OPTS=\"$CATALINA_OPTS -agentlib:jdwp=transport=dt_socket,server=y,suspend=n,address=127.0.0.1:0\"");
        start(base);
        long first = shop.pid();

        shop.edit("2").restart().assertLive("has reloaded /shop");
        assertThat(shop.price()).isEqualTo("2EUR");

        shop.edit(EditedShop.BROKEN).restart().assertFailed("PriceService.java", "was not stopped");
        assertThat(shop.price()).isEqualTo("2EUR");
        assertThat(shop.pid()).isEqualTo(first);

        Files.writeString(base.resolve("conf/server.xml"), "<!-- edited -->", StandardOpenOption.APPEND);
        shop.edit("3").restart().assertLive("Its output goes to " + base.resolve("logs/catalina.out"));
        assertThat(shop.price()).isEqualTo("3EUR");
        assertThat(shop.pid())
                .isNotEqualTo(first)
                .asString()
                .isEqualTo(Folders.read(base.resolve("pid")).strip());
    }

    @Test
    @Tag("matrix")
    void aChangedStaticFileRestartsNothing_andAWebappThatFailsGivesItsCause() throws Exception {
        shop.mavenWar().user().ok("build --no-notice", shop.root());
        start(tomcat("<Context path='/shop' docBase='" + shop.root().resolve("target/shop") + "'/>"));
        assertThat(shop.get("/shop.css")).isEqualTo("red");

        shop.write("src/main/webapp/shop.css", "green");
        shop.restart().assertLive("from the disk");
        assertThat(shop.get("/shop.css")).isEqualTo("green");
        assertThat(shop.user().ok("changes --history").out()).doesNotContain("reload");

        shop.edit(EditedShop.FAILING).restart().assertFailed("no price list", "PriceService.fail");
        shop.edit("2").restart().assertLive("has reloaded /shop");
        assertThat(shop.price()).isEqualTo("2EUR");
    }

    @Test
    @Tag("matrix")
    void aCopyOfTheProjectsWarIsReplaced_andThatOfAnotherBuildOnlyIfItsNodeIsNamed() throws Exception {
        shop.mavenWar().user().ok("build --no-notice", shop.root());
        Path base = tomcat("");
        Folders.copy(shop.root().resolve("target/shop.war"), base.resolve("webapps/shop.war"));
        start(base);

        shop.edit("2").restart().assertLive("Copied target/shop.war");
        assertThat(shop.price()).isEqualTo("2EUR");

        shop.edit(EditedShop.BROKEN).restart().assertFailed("was not stopped");
        assertThat(shop.price()).isEqualTo("2EUR");

        shop.edit(EditedShop.FAILING).restart().assertFailed("no price list");

        shop.edit("3").user().ok("build --no-notice", shop.root());
        shop.restart().assertFailed("runs another build of shop.war", "--node tomcat");
        shop.restart("--node", "tomcat").assertLive("has reloaded /shop");
        assertThat(shop.price()).isEqualTo("3EUR");
    }

    @Test
    @Tag("matrix")
    void sapCommerceIsBuiltBesideItsServer_andThenRestartedByItsScript() throws Exception {
        try (TestTomcat layout = SapStandIn.withoutTenant(Distribution.TOMCAT_10_1)
                .listener("sap")
                .serverXml(xml -> xml.replaceFirst("(127.0.0.1\" port=\")\\d+", "$1" + shop.port()))
                .attribute("notifier", "auto")
                .build()) {
            Folders.copy(layout.base(), shop.root());
        }
        Path platform = shop.root().resolve("hybris/bin/platform");
        Path events = folder.resolve("events");
        standInPlatform(platform, events);
        shop.write("hybris/bin/custom/prices/web/webroot/WEB-INF/web.xml", """
                <web-app><servlet><servlet-name>p</servlet-name><servlet-class>shop.PriceService</servlet-class><load-on-startup>1</load-on-startup></servlet>
                <servlet-mapping><servlet-name>p</servlet-name><url-pattern>/price</url-pattern></servlet-mapping></web-app>""");
        Path serverXml = shop.root().resolve("conf/server.xml");
        String hac = Folders.read(serverXml).replaceFirst("(?s).*(<Context path=\"/hac\".*?</Context>).*", "$1");
        Folders.write(
                serverXml,
                Folders.read(serverXml)
                        .replace(
                                hac,
                                hac
                                        + hac.replace("modules/hac/web", "custom/prices/web/webroot")
                                                .replace("/hac", "/shop")));
        shop.editing("hybris/bin/custom/prices/src/shop/PriceService.java", EditedShop::servlet)
                .user()
                .ok("build --no-notice", shop.root());
        assertThat(shop.launch(
                                Map.of(),
                                List.of(platform.resolve("hybrisserver.sh").toString(), "start"))
                        .waitFor())
                .isZero();
        shop.awaitStart();
        Folders.write(events, "");

        shop.edit(EditedShop.BROKEN).restart().assertFailed("was not stopped");
        assertThat(shop.price()).isEqualTo("1");

        shop.edit("2").restart().assertLive("sap was restarted");
        assertThat(shop.price()).isEqualTo("2");
        assertThat(Folders.read(events).lines()).containsExactly("build", "stop", "start");

        // New settings need the target "server", which restarts a running server by itself.
        Folders.write(events, "");
        Files.writeString(
                shop.root().resolve("hybris/config/local.properties"), "shop.open=true\n", StandardOpenOption.APPEND);
        assertThat(shop.edit("3").restart().status()).isZero();
        assertThat(shop.price()).isEqualTo("3");
        assertThat(Folders.read(events).lines()).containsExactly("build", "server", "stop", "start");

        shop.edit(EditedShop.FAILING).restart().assertFailed("no price list");
    }

    private void standInPlatform(Path platform, Path events) {
        Path home = Distribution.TOMCAT_10_1.home();
        Stream.of("logs", "temp", "webapps")
                .forEach(name -> shop.root().resolve(name).toFile().mkdirs());
        String ant = MavenLibraries.resolve("org.apache.ant:ant:1.10.15").stream()
                .map(Path::toString)
                .collect(Collectors.joining(":"));
        EditedShop.script(
                folder.resolve("bin/ant"),
                "exec java -XX:TieredStopAtLevel=1 -cp '" + ant + "' org.apache.tools.ant.launch.Launcher \"$@\"");
        shop.write("hybris/config/localextensions.xml", "<hybrisconfig><extensions/></hybrisconfig>");
        Folders.write(platform.resolve("build.xml"), """
                <project default="all">
                  <target name="build">
                    <mkdir dir="../custom/prices/classes"/>
                    <javac srcdir="../custom/prices/src" destdir="../custom/prices/classes" classpath="%s/lib/servlet-api.jar" includeantruntime="false"/>
                    <echo file="%2$s" append="true" message="build&#10;"/>
                  </target>
                  <target name="server">
                    <echo file="%2$s" append="true" message="server&#10;"/>
                    <exec executable="sh"><arg value="-c"/><arg value="[ ! -f java.pid ] || { ./hybrisserver.sh stop; ./hybrisserver.sh start; }"/></exec>
                  </target>
                  <target name="all" depends="build,server"/>
                </project>""".formatted(home, events));
        EditedShop.script(platform.resolve("hybrisserver.sh"), """
                cd "$(dirname "$0")"
                base=$(cd ../../.. && pwd)
                echo "$1" >> '%s'
                case $1 in
                  stop)
                    pid=$(cat java.pid); kill "$pid"; rm java.pid
                    while grep -qs 'State:.[^Z]' "/proc/$pid/status"; do sleep 0.1; done ;;
                  start)
                    setsid java -XX:TieredStopAtLevel=1 -Dcatalina.home='%2$s' -Dcatalina.base="$base" -Djava.io.tmpdir="$base/temp" \\
                      -cp "%2$s/bin/bootstrap.jar:%2$s/bin/tomcat-juli.jar:$base/bin/classes" \\
                      org.tanukisoftware.wrapper.WrapperSimpleApp start >> "$base/logs/console.log" 2>&1 < /dev/null &
                    echo $! > java.pid ;;
                esac""".formatted(events, home));
    }

    private Path tomcat(String contexts) {
        Path base = folder.resolve("tomcat");
        try (TestTomcat layout = TestTomcat.of(Distribution.TOMCAT_10_1)
                .listener("tomcat")
                .attribute("notifier", "auto")
                .serverXml(xml -> xml.replaceFirst("(127.0.0.1\" port=\")\\d+", "$1" + shop.port())
                        .replace("</Host>", contexts + "</Host>"))
                .build()) {
            Folders.copy(layout.base(), base);
        }
        Stream.of("logs", "temp", "webapps")
                .forEach(name -> base.resolve(name).toFile().mkdirs());
        return base;
    }

    private void start(Path base) throws Exception {
        Map<String, String> own = Map.of(
                "CATALINA_BASE", base.toString(),
                "CATALINA_PID", base.resolve("pid").toString(),
                "CATALINA_OPTS", "-XX:TieredStopAtLevel=1 -Dcurrency=EUR");
        assertThat(shop.launch(
                                own,
                                List.of(
                                        "sh",
                                        Distribution.TOMCAT_10_1
                                                .home()
                                                .resolve("bin/catalina.sh")
                                                .toString(),
                                        "start"))
                        .waitFor())
                .isZero();
        shop.awaitStart();
        assertThat(shop.price()).isEqualTo("1EUR");
    }
}
