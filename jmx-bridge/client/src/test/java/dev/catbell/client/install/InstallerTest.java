package dev.catbell.client.install;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InstallerTest {
    private static final String SERVER_XML = """
            <?xml version="1.0"?>
            <!-- Grüße: <Server port="1"> <Listener className="dev.catbell.listener.CatbellListener"/> -->
            <Server port="-1" shutdown="a>b">
            \t<Listener className="org.apache.catalina.startup.VersionLoggerListener" />
            </Server>
            """;

    @TempDir
    Path folder;

    private Installer installer;
    private Path tomcat;

    @BeforeEach
    void makeTomcatAndDistribution() throws IOException {
        Path share = Files.createDirectories(folder.resolve("share"));
        Files.writeString(share.resolve(Distribution.LISTENER), "listener");
        Files.writeString(share.resolve(Distribution.RELAY), "relay");
        installer = new Installer(new Distribution(share), Map.of());
        tomcat = folder.resolve("my tomcat");
        Files.createDirectories(tomcat.resolve("conf"));
        Files.writeString(serverXml(), SERVER_XML);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,false,false",
        "UTF-8,true,true",
        "UTF-16LE,true,true",
        "UTF-16BE,true,false",
        "ISO-8859-1,false,true"
    })
    void addsOneLineAndGivesTheOriginalBack(String charset, boolean marked, boolean crlf) throws IOException {
        String lineEnd = crlf ? "\r\n" : "\n";
        String text = (marked ? "\uFEFF" : "") + SERVER_XML.replace("\n", lineEnd);
        byte[] original = text.getBytes(Charset.forName(charset));
        Files.write(serverXml(), original);

        install(tomcat, "shop-1", "storefront", "api");

        String line =
                "\t<Listener className=\"dev.catbell.listener.CatbellListener\" nodeName=\"shop-1\" groups=\"storefront,api\"/>";
        assertThat(serverXml())
                .hasBinaryContent(
                        text.replace("a>b\">", "a>b\">" + lineEnd + line).getBytes(Charset.forName(charset)));
        assertThat(install(tomcat, "shop-1", "storefront", "api").steps()).isEmpty();
        installer.uninstall(tomcat, false);
        assertThat(serverXml()).hasBinaryContent(original);
        assertThat(tomcat.resolve("lib")).isEmptyDirectory();
    }

    @Test
    void aNewNameReplacesTheOldAndKeepsOtherAttributes() throws IOException {
        install(tomcat, "old", "storefront");
        Files.writeString(serverXml(), Files.readString(serverXml()).replace("groups=", "readOnly='true' groups="));

        install(tomcat, "R&D \"Köln\"");

        assertThat(serverXml())
                .content()
                .contains("nodeName=\"R&#38;D &#34;K&#246;ln&#34;\" readOnly='true' groups=\"storefront\"/>");
    }

    @Test
    void marksTheListenerOptionalWhereTomcatKnowsThat() throws IOException {
        try (ZipOutputStream jar = new ZipOutputStream(Files.newOutputStream(
                Files.createDirectories(tomcat.resolve("lib")).resolve("catalina.jar")))) {
            jar.putNextEntry(new ZipEntry("org/apache/catalina/startup/ListenerCreateRule.class"));
        }
        install(tomcat, "");
        assertThat(serverXml()).content().contains("CatbellListener\" optional=\"true\"/>");
    }

    @Test
    void inAnSapTreeItWritesWhereAntServerDoesNotOverwrite() throws IOException {
        Path hybris = folder.resolve("hybris");
        for (String place : List.of("bin/platform/tomcat/conf", "config/tomcat/conf")) {
            Files.writeString(Files.createDirectories(hybris.resolve(place)).resolve("server.xml"), SERVER_XML);
        }

        Installer.Report report = install(hybris.resolve("bin/platform/tomcat"), "laptop");

        assertThat(hybris.resolve("config/tomcat/lib/catbell-listener.jar")).hasContent("listener");
        assertThat(hybris.resolve("config/tomcat/conf/server.xml")).content().contains("nodeName=\"laptop\"");
        assertThat(hybris.resolve("bin/platform/tomcat/conf/server.xml")).hasContent(SERVER_XML);
        assertThat(report.next()).contains("ant server");
    }

    @Test
    void changesNothingWhereTheFileIsCutShort() throws IOException {
        Files.writeString(serverXml(), "<Server port=\"1\">");
        assertThatThrownBy(() -> install(tomcat, "")).hasMessageContaining("no whole <Server> element");
        assertThat(tomcat.resolve("lib")).doesNotExist();
    }

    @Test
    void aDryRunChangesNothing() {
        assertThat(installer
                        .install(new Installer.Request(tomcat, "", List.of(), true), true)
                        .steps())
                .hasSize(3);
        assertThat(serverXml()).hasContent(SERVER_XML);
        assertThat(tomcat.resolve("lib")).doesNotExist();
    }

    private Installer.Report install(Path server, String name, String... groups) {
        return installer.install(new Installer.Request(server, name, List.of(groups), false), false);
    }

    private Path serverXml() {
        return tomcat.resolve("conf/server.xml");
    }
}
