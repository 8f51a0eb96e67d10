package dev.catbell.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.Folders;
import dev.catbell.testkit.OccDocument;
import dev.catbell.testkit.SapStandIn;
import dev.catbell.testkit.TestTomcat;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** A project's manifest, property files and level mappings, beside one running stand-in for SAP Commerce. */
@Tag("end-to-end")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class SapRepositoryOnNodeTest {
    private static final String TOKEN = "levels-0123456789-abcdefghijklmno";
    private static final String WEB_INF = "hybris/bin/modules/occ/web/WEB-INF/";
    private static final String SERVLET = """
            <servlet>
              <servlet-name>levels</servlet-name>
              <servlet-class>org.springframework.web.servlet.DispatcherServlet</servlet-class>
              <load-on-startup>2</load-on-startup>
            </servlet>
            """;
    private static final String MAPPINGS =
            """
            <beans xmlns="http://www.springframework.org/schema/beans"
                   xmlns:p="http://www.springframework.org/schema/p"
                   xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
                   xsi:schemaLocation="http://www.springframework.org/schema/beans http://www.springframework.org/schema/beans/spring-beans.xsd">
              <bean id="fieldSetLevelMapping" abstract="true"
                    class="de.hybris.platform.webservicescommons.mapping.config.FieldSetLevelMapping"/>
              <bean id="cartLevels" abstract="true" parent="fieldSetLevelMapping" p:dtoClass="@CART@">
                <property name="levelMapping">
                  <map><entry key="BASIC" value="code"/><entry key="DEFAULT" value="description"/></map>
                </property>
              </bean>
              <bean parent="cartLevels">
                <property name="levelMapping">
                  <map merge="true"><entry key="DEFAULT"><value>BASIC,
                      appliedVouchers</value></entry></map>
                </property>
              </bean>
              <bean parent="fieldSetLevelMapping">
                <property name="dtoClass" value="@CART@"/>
                <property name="levelMapping"><map><entry key="DEFAULT" value="guid"/></map></property>
              </bean>
            </beans>
            """.replace("@CART@", "de.hybris.platform.commercewebservicescommons.dto.StandInDtos$CartWsDTO");

    private TestTomcat platform;
    private Shell shell;

    @BeforeAll
    void startPlatform(@TempDir Path home) {
        platform = SapStandIn.on(Distribution.TOMCAT_9)
                .listener()
                .attribute("httpReadToken", TOKEN)
                .catbellHome(home)
                .prepare(SapStandIn.localProperties(
                        "shop.host=example.test", "shop.url=https://example.test/x", "shop.size=20"))
                .prepare(tomcat -> {
                    Folders.write(tomcat.base().resolve(WEB_INF + "levels-servlet.xml"), MAPPINGS);
                    tomcat.edit(WEB_INF + "web.xml", xml -> xml.replace("</web-app>", SERVLET + "</web-app>"));
                })
                .start();
        shell = new Shell(home).with("CATBELL_PASSWORD", TOKEN);
        shell.ok("wait");
    }

    @AfterAll
    void stopPlatform() {
        platform.close();
    }

    @Test
    void aFileOfAnyNameIsReadByThePlatformsRules(@TempDir Path folder) {
        Path file = folder.resolve("common.properties");
        Folders.write(file, "shop.host=example.test\nshop.url=https://${shop.host}/x\nshop.size=20 # per page\n");

        assertThat(shell.ok("config diff", file).all()).startsWith("The nodes agree with all 3 values");
    }

    @Test
    void aManifestIsComparedForAnAspectAndAPersona(@TempDir Path folder) {
        Path manifest = folder.resolve("manifest.json");
        Folders.write(folder.resolve("prod.properties"), "shop.size=50\ndb.password=m4rk3r");
        Folders.write(manifest, """
                {"properties": [{"key": "shop.size", "value": "20"}],
                 "aspects": [{"name": "api", "properties": [{"key": "shop.host", "value": "api.test"}]}],
                 "useConfig": {"properties": [{"location": "prod.properties", "persona": "production"}]}}
                """);

        assertThat(shell.ok("config diff", manifest).err()).contains("agree with the 1 value", "Choose an aspect");
        Shell.Run diff = shell.ok("config diff --aspect api --persona production", manifest);
        assertThat(diff.out())
                .containsPattern("shop.host +api.test +manifest.json \\(aspect api\\)")
                .containsPattern("shop.size +20 +manifest.json")
                .containsPattern("shop.size +50 +prod.properties \\(persona production\\)")
                .contains("db.password")
                .doesNotContain("m4rk3r");
        assertThat(shell.ok("config diff --json --persona production", manifest).json())
                .filteredOn(cell -> cell.get("key").asText().equals("shop.size"))
                .extracting(cell ->
                        cell.get("node").asText() + "=" + cell.get("value").asText())
                .containsExactly("node-7=20", "manifest.json=20", "manifest.json=50");
        assertThat(shell.run("config diff --aspect apu", manifest).status()).isEqualTo(2);
    }

    @Test
    void theNodesLevelMappingsMakeTheAnswerExact(@TempDir Path folder) {
        String explain = "fields explain DEFAULT --type Cart --spec";
        Path spec = OccDocument.writeTo(folder.resolve("occ.json"));

        String overJmx = shell.ok(explain, spec, "--node", "node-7").out();
        String overHttp = shell.ok(explain, spec, "--node", platform.uri("/catbell/jolokia"))
                .out();
        String fromFile = shell.ok(explain, spec, "--levels", platform.base().resolve(WEB_INF))
                .out();

        // No bean maps a voucher, so its BASIC is what its class declares, without the inherited code.
        assertThat(overJmx).isEqualTo(overHttp).isEqualToNormalizingNewlines("""
                code: string
                appliedVouchers: Voucher
                  voucherCode: string
                  freeShipping: string
                guid: string

                Options needed: none
                """);
        // Spring and Catbell read the file alike, but the file alone cannot rule out further mappings.
        assertThat(fromFile.lines().filter(line -> line.matches("\\w+: \\w+")))
                .containsExactly("code: string", "appliedVouchers: Voucher", "guid: string");
        assertThat(fromFile).contains("? DEFAULT  (level known only in part)", "  ? BASIC  (level not known)");
    }
}
