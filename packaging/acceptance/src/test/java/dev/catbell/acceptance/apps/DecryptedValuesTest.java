package dev.catbell.acceptance.apps;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.SourceWebapp;
import dev.catbell.testkit.TestTomcat;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What an application decrypts stays masked under a harmless key, and its neighbours stay readable. */
@Tag("matrix")
class DecryptedValuesTest {
    private static final String SECRET = "plumtree";

    /** The secret under the password "master", by PBEWithMD5AndDES. */
    private static final String ENCRYPTED = "ENC(MTR5W0oQ7byyCrF6Zxd31OvJJP7duI7O)";

    /** The same as Spring Cloud writes it, with its default salt. */
    private static final String CIPHER = "{cipher}de4f1715b36bba6e2f0b41397a0c5e7823f54354c7322f6b1d0fd2193b944733";

    @Test
    void jasyptsStarterForSpringBoot() {
        SourceWebapp app = Applications.boot("3.5.16", "com.github.ulisesbocchio:jasypt-spring-boot-starter:3.0.5")
                .file("WEB-INF/classes/config/application.properties", """
                        jasypt.encryptor.password=master
                        jasypt.encryptor.algorithm=PBEWithMD5AndDES
                        jasypt.encryptor.iv-generator-classname=org.jasypt.iv.NoIvGenerator
                        partner.shortCode=%s
                        partner.link=https://partner.example/${partner.shortCode}
                        partner.pageSize=25
                        partner.damaged=ENC(nonsense)
                        """.formatted(ENCRYPTED))
                .file("WEB-INF/classes/more.properties", "partner.more=" + ENCRYPTED)
                .file("More.java", """
                        package shop;
                        import org.springframework.context.annotation.*;
                        @Configuration @PropertySource("classpath:more.properties") public class More {}""");
        try (ServerUnderTest server =
                ServerUnderTest.start(TestTomcat.of(Distribution.TOMCAT_10_1).webapp("app", app))) {
            assertMasked(server, List.of("partner.shortCode", "partner.short-code", "partner.link", "partner.more"));
            assertThat(server.user().ok("config get partner.page-size").out().strip())
                    .isEqualTo("25");
            assertThat(server.user().ok("config set partner.shortCode other").all())
                    .doesNotContain(SECRET);
            assertThat(server.user().ok("changes --history").all()).doesNotContain(SECRET);
        }
    }

    @Test
    void jasyptsOwnConfigurersPropertiesAndPropertySource() {
        SourceWebapp app = Applications.sources("jasypt")
                .libraries(Applications.SPRING_5, "org.jasypt:jasypt-spring4:1.9.3")
                .file("WEB-INF/classes/new.properties", "partner.size=25\npartner.new=" + ENCRYPTED)
                .file("WEB-INF/classes/old.properties", "partner.old=" + ENCRYPTED);
        try (ServerUnderTest server = ServerUnderTest.start(TestTomcat.of(Distribution.TOMCAT_9)
                .environment("ENCRYPTED", ENCRYPTED)
                .webapp("app", app))) {
            assertMasked(server, List.of("partner.new", "partner.old", "partner.inline", "partner.source"));
            assertThat(server.user().ok("config get partner.size").out().strip())
                    .isEqualTo("25");
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void springCloud(boolean withBootstrapContext) {
        SourceWebapp app = Applications.boot(
                        "3.5.16",
                        "org.springframework.cloud:spring-cloud-context:4.3.0",
                        "org.bouncycastle:bcprov-jdk18on:1.80")
                .file("WEB-INF/classes/config/application.properties", """
                        partner.shortCode=%s
                        partner.link=https://partner.example/${partner.shortCode}
                        partner.pageSize=25
                        """.formatted(CIPHER))
                .file("WEB-INF/classes/bootstrap.properties", "partner.early=" + CIPHER);
        try (ServerUnderTest server = ServerUnderTest.start(TestTomcat.of(Distribution.TOMCAT_10_1)
                .environment("ENCRYPT_KEY", "master")
                .jvmOptions("-Dspring.cloud.bootstrap.enabled=" + withBootstrapContext)
                .webapp("app", app))) {
            assertMasked(server, List.of("partner.shortCode", "partner.short-code", "partner.link"));
            if (withBootstrapContext) {
                assertMasked(server, List.of("partner.early"));
            }
            assertThat(server.user().ok("config get partner.page-size").out().strip())
                    .isEqualTo("25");
        }
    }

    private static void assertMasked(ServerUnderTest server, List<String> keys) {
        for (String key : keys) {
            assertThat(server.body("/app/setting?key=" + key)).as(key).endsWith(SECRET);
            assertThat(server.user().ok("config get", key).all())
                    .as(key)
                    .contains("********")
                    .doesNotContain(SECRET);
        }
        assertThat(server.user().ok("config list --json").all())
                .contains("partner.")
                .doesNotContain(SECRET);
    }
}
