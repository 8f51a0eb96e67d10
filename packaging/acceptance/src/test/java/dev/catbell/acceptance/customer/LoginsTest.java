package dev.catbell.acceptance.customer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.catbell.acceptance.Shell;
import dev.catbell.acceptance.attach.BootShop;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.SourceWebapp;
import java.io.IOException;
import java.io.StringWriter;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The condition {@code user:NAME}, wherever a login is kept. */
@Tag("matrix")
class LoginsTest {
    private static final String ADA = "ada@example.com";

    private final HttpClient http = HttpClient.newHttpClient();

    @ParameterizedTest(name = "Spring Boot {0}")
    @ValueSource(strings = {"2.7.18", "3.5.16", "4.2.0"})
    void springSecuritysLoginIsFound_inTheSessionAndWithoutOne(String version, @TempDir Path folder) throws Exception {
        Shell user = new Shell(folder.resolve("home"));
        SourceWebapp logins = new SourceWebapp().folder(Path.of("src/test/resources/apps/boot-logins"));
        BootShop shop = new BootShop(folder.resolve("shop"), version, true, logins, List.of(), "starter-security");
        try (BootShop.Run run = shop.startJar(user).awaitConsole("Started Main")) {
            user.ok("wait");
            String ada = signIn(run, ADA);
            String bob = signIn(run, "bob");
            String id = CustomerShop.change(user, "log set basket debug --only user:Ada@Example.com");

            get(run, "/basket/of-bob", "Cookie", bob);
            get(run, "/basket/of-bob", "Authorization", CustomerShop.basic("bob"));
            get(run, "/basket/of-nobody", "Accept", "*/*");
            get(run, "/basket/by-session", "Cookie", ada);
            get(run, "/basket/by-header", "Authorization", CustomerShop.basic(ADA));
            get(run, "/silent", "Authorization", CustomerShop.basic(ADA));

            String lines = CustomerShop.awaitLines(user, id, text -> text.contains("GET /silent, status 200"));
            assertThat(lines)
                    .contains("Adding by-session", "Adding by-header", "3 requests matched")
                    .doesNotContain("of-bob", "of-nobody", "Cannot tell");
            assertThat(run.console()).contains("Adding by-header").doesNotContain("Adding of-");

            await().atMost(Shell.PATIENCE).untilAsserted(() -> {
                StringWriter output = new StringWriter();
                FutureTask<Integer> ofRoute = user.start(output, "profile --duration 1s --route", "GET /slow/{code}");
                while (!ofRoute.isDone()) {
                    get(run, "/slow/7", "Cookie", bob);
                }
                assertThat(output.toString()).contains("shop.Logins.slow");
            });
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"TOMCAT_9", "TOMCAT_11"})
    void theContainersLoginIsFound_andAnAsynchronousLoggersLinesFindTheirRequest(Distribution tomcat) {
        SourceWebapp webapp = CustomerShop.webapp()
                .libraries("com.lmax:disruptor:4.0.0")
                .file(
                        "WEB-INF/classes/log4j2.component.properties",
                        "log4j2.contextSelector=org.apache.logging.log4j.core.async.AsyncLoggerContextSelector\n");
        try (CustomerShop shop = CustomerShop.start(tomcat, webapp)) {
            String id = CustomerShop.change(shop.user(), "log set customers debug --only user:ada");
            shop.visit("bob", "/order?item=kettle");
            shop.visit("Ada", "/order?item=teapot");

            assertThat(CustomerShop.awaitLines(
                            shop.user(), id, text -> text.contains("Pricing teapot", "Ordered teapot")))
                    .contains("1 request matched")
                    .doesNotContain("kettle");
        }
    }

    private String signIn(BootShop.Run run, String login) throws IOException, InterruptedException {
        HttpResponse<String> reply = http.send(
                HttpRequest.newBuilder(run.uri("/login?username=" + login + "&password=letmein"))
                        .POST(HttpRequest.BodyPublishers.noBody())
                        .build(),
                HttpResponse.BodyHandlers.ofString());
        assertThat(reply.body()).isEqualTo("signed in");
        return reply.headers().firstValue("Set-Cookie").orElseThrow().replaceFirst(";.*", "");
    }

    private void get(BootShop.Run run, String path, String header, String value)
            throws IOException, InterruptedException {
        HttpRequest request =
                HttpRequest.newBuilder(run.uri(path)).header(header, value).build();
        assertThat(http.send(request, HttpResponse.BodyHandlers.discarding()).statusCode())
                .isEqualTo(200);
    }
}
