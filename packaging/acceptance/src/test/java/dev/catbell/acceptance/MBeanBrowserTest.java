package dev.catbell.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.awaitility.Awaitility.await;

import dev.catbell.api.changes.ChangesMXBean;
import dev.catbell.api.mbeans.MBeanValue;
import dev.catbell.api.mbeans.MBeansMXBean;
import dev.catbell.client.Session;
import dev.catbell.client.nodes.Observed;
import dev.catbell.client.nodes.Results;
import dev.catbell.client.nodes.Target;
import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.Folders;
import dev.catbell.testkit.Ports;
import dev.catbell.testkit.SourceWebapp;
import dev.catbell.testkit.TestTomcat;
import dev.catbell.testkit.TomcatBuilder;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.management.Attribute;
import javax.management.ObjectName;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestInstance.Lifecycle;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The MBean browser on a stock Tomcat without the listener, on one with it, and on a read-only member of its relay. */
@TestInstance(Lifecycle.PER_CLASS)
@Tag("end-to-end")
class MBeanBrowserTest {
    private static final String MARKER = "m4rk3r";
    private static final String TOKEN = "w" + MARKER + "-Zx81kQp7Lr05vTn3Yc6Hb2Jd9Fg4Ms";
    private static final String READ_TOKEN = "r" + MARKER + "-Qa72mWe8Rt14yUi6Op3Sd5Fg9Hj0Kl";
    private static final String TILL = "shop:type=Till";
    private static final String RUNTIME = "java.lang:type=Runtime";
    private static final String HOST = "Catalina:type=Host,host=localhost";
    private static final String COMMANDS = "com.sun.management:type=DiagnosticCommand";

    private final int[] relayPorts = {Ports.free(), Ports.free()};
    private TestTomcat bare;
    private TestTomcat gateway;
    private TestTomcat member;
    private Shell shell;

    @BeforeAll
    void startNodes(@TempDir Path home) {
        bare = stock("one").build().launch();
        gateway = relayed("gateway", 0, "one")
                .attribute("httpToken", TOKEN)
                .attribute("httpReadToken", READ_TOKEN)
                .attribute("readableDomains", "java.*, Catalina")
                .build()
                .launch();
        member = relayed("member", 1, "two")
                .attribute("readOnly", "true")
                .attribute("readableDomains", "java.lang,Catalina,shop")
                .build()
                .launch();
        Stream.of(bare, gateway, member).forEach(TestTomcat::awaitStarted);
        shell = new Shell(home).with("CATBELL_AUTHOR", "ana").with("CATBELL_PASSWORD", READ_TOKEN);
        shell.ok("env add bare " + address(bare));
        shell.ok("env add jmx " + address(bare) + " " + address(gateway) + " " + address(member));
        shell.feed(READ_TOKEN, "env add http --password-stdin " + gateway.uri(""));
        await().atMost(Shell.PATIENCE)
                .until(() -> shell.run("nodes --env http").out().contains("member"));
    }

    @AfterAll
    void stopNodes() {
        Stream.of(bare, gateway, member).filter(Objects::nonNull).forEach(TestTomcat::close);
    }

    @Test
    void withoutTheListenerAnAttributeThatHangsThrowsOrLacksItsClassCostsOnlyItsOwnCell(@TempDir Path folder)
            throws Exception {
        // A process of its own, because only that has the reply filter.
        Path output = folder.resolve("output");
        assertThat(shell.launch(output, "mbean get " + TILL + " --env bare --json --timeout 16s")
                        .waitFor())
                .as(() -> Folders.read(output))
                .isZero();

        Map<String, String> cells = cells(new Shell.Run(0, Files.readString(output), ""));
        assertThat(cells)
                .contains(
                        entry("Answer", "fine"),
                        entry("Blocked", "No answer within 4.0 s."),
                        entry(
                                "Cash",
                                "Not transferred: it sent the class shop.Awkward$Money, which Catbell does not have."),
                        entry("Opened", "Not transferred: it sent a class that Catbell does not accept."),
                        entry(
                                "Database",
                                "It threw IllegalStateException: cannot reach https://shop:********@payments.example/"),
                        entry("Password", ""));
        assertThat(cells.get("Closed")).contains("shop.Awkward$TillClosed");
        assertThat(cells.get("Drawer")).startsWith("Not transferred: the server cannot send the class");
    }

    @Test
    void theListenerShowsWhatJmxCannotTransferAndAHangingAttributeIsAskedOnce() throws Exception {
        try (Session session =
                shell.catbell().open(shell.catbell().environments().get("jmx"), "")) {
            int before = (int) bare.jmx().getAttribute(new ObjectName(TILL), "BlockedReads");
            Target hasty = Target.ALL.within(Duration.ofSeconds(1));
            for (int round = 0; round < 3; round++) {
                Results<Observed<List<MBeanValue>>> results = session.fleet()
                        .read(
                                Target.ALL.within(Shell.PATIENCE),
                                session.mbeans().values(hasty, TILL, List.of("blocked")));
                assertThat(results.values().values())
                        .hasSize(3)
                        .allSatisfy(node -> assertThat(node.value())
                                .extracting(MBeanValue::kind)
                                .containsExactly(MBeanValue.Kind.PROBLEM));
            }
            Map<TestTomcat, Integer> expected = Map.of(bare, before + 1, gateway, 1, member, 1);
            await().atMost(Shell.PATIENCE).untilAsserted(() -> {
                for (TestTomcat node : expected.keySet()) {
                    assertThat(node.jmx().getAttribute(new ObjectName(TILL), "BlockedReads"))
                            .isEqualTo(expected.get(node));
                }
            });
        }
        Shell.Run run = run("mbean get " + TILL + " cash opened closed --env jmx --node gateway --json");
        assertThat(cells(run))
                .containsOnly(
                        entry("Cash", "Money[cents=250]"),
                        entry("Opened", "1970-01-01T00:00:00Z"),
                        entry("Closed", "It threw TillClosed: the till is closed"));
        assertThat(run.status()).isOne();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"--env bare", "--env jmx --node gateway", "--env http --node gateway", "--env http --node member"
            })
    void noPlantedSecretIsShown(String way) {
        for (String form : List.of(" ", " --json ")) {
            String all = Stream.of("list", "get java.lang:*", "get Catalina:*", "get catbell:type=Config")
                    .map(command -> run("mbean " + command + form + way).all())
                    .collect(Collectors.joining());

            assertThat(all)
                    .contains(
                            "SystemProperties[payment.secret]",
                            "-Ddb.password=********",
                            "jdbc:mysql://shop:********@127.0.0.1/shop?password=********&ssl=true",
                            "mailPassword")
                    .doesNotContain(MARKER);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"--env bare", "--env jmx --node gateway"})
    void noPlantedSecretIsInAnAnswerOrInTheJournal(String way) throws Exception {
        String all = Stream.of("vmSystemProperties", "vmCommandLine")
                        .map(operation -> ok("mbean call " + COMMANDS + " " + operation + " " + way)
                                .all())
                        .collect(Collectors.joining())
                + shell.feed("new " + MARKER, "mbean set " + TILL + " password - --timeout 2m " + way)
                        .all()
                + ok("mbean set " + TILL + " Password other-" + MARKER + " --dry-run " + way)
                        .all()
                + ok("changes --history --env jmx --node gateway").all();

        TestTomcat node = way.contains("bare") ? bare : gateway;
        assertThat(node.jmx().getAttribute(new ObjectName(TILL), "Password")).isEqualTo("new " + MARKER);
        node.jmx().setAttribute(new ObjectName(TILL), new Attribute("Password", ""));
        assertThat(all)
                .contains("payment.secret=********", "Password: \"\" -> ********")
                .doesNotContain(MARKER);
    }

    @Test
    void differencesAreMarkedEvenBetweenMaskedValues() {
        assertThat(ok("mbean get " + RUNTIME + " SystemProperties[payment.secret] SpecName --env jmx")
                        .out()
                        .lines())
                .satisfiesExactly(
                        header -> assertThat(header).contains("ATTRIBUTE", "NODES"),
                        same -> assertThat(same).startsWith("  SpecName"),
                        most -> assertThat(most)
                                .matches("\\* SystemProperties\\[payment.secret] +\\*{8} #\\w{6} .*gateway"),
                        other -> assertThat(other)
                                .matches("\\* SystemProperties\\[payment.secret] +\\*{8} #\\w{6} +member"));
        assertThat(ok("mbean list catbell:type=N* --env jmx").out())
                .containsPattern("\\* catbell:type=Node +gateway, member");
        assertThat(ok("mbean get java.lang:type=Memory HeapMemoryUsage.used --env jmx --json")
                        .json())
                .hasSize(3)
                .allMatch(cell -> cell.get("value").isNumber());
        assertThat(ok("mbean get java.lang:type=Memory Verbose --env jmx --group storefront --json")
                        .column("node"))
                .containsExactly("gateway", "member");
    }

    @Test
    void httpAndTheRelayOnlyReadAndOnlyTheDomainsThatEachNodeLists() throws Exception {
        Shell.Run run = run("mbean get " + TILL + " Answer --env http --json");
        assertThat(run.column("node")).containsExactly("member");
        assertThat(run.err()).contains("gateway: The domain shop cannot be read", "readableDomains");
        assertThat(ok("mbean list --env http --node gateway --json").column("mbean").stream()
                        .map(name -> name.replaceFirst(":.*", "")))
                .containsOnly("catbell", "Catalina", "java.lang", "java.nio", "java.util.logging");
        assertThat(ok("mbean get *:type=Till Answer --env http --json").column("node"))
                .containsExactly("member");
        assertThat(ok("mbean list Till --env http --json").column("differs")).containsExactly("false");

        Shell writer = new Shell(shell.home()).with("CATBELL_PASSWORD", TOKEN);
        assertThat(writer.run("mbean set " + HOST + " errorReportValveClass x --env http --timeout 2m")
                        .out())
                .contains("gateway  failed  Over HTTP, the relay and a container's pipe, MBeans can only be read");

        // The node refuses these by itself, whatever the app would send.
        for (String request : List.of(
                "{'type':'exec','mbean':'catbell:type=MBeans','operation':'write','arguments':['" + TILL
                        + "','Limit','7','']}",
                "{'type':'exec','mbean':'catbell:type=MBeans','operation':'read','arguments':['" + TILL
                        + "',['Answer'],9000]}",
                "{'type':'read','mbean':'" + RUNTIME + "','attribute':'SystemProperties'}")) {
            String reply = gateway.send(HttpRequest.newBuilder(gateway.uri("/catbell/jolokia"))
                            .header("Authorization", "Bearer " + TOKEN)
                            .POST(HttpRequest.BodyPublishers.ofString(request.replace('\'', '"'))))
                    .body();
            assertThat(reply).contains("\"status\":403");
        }
    }

    @Test
    void aWriteIsReadBackAndJournalledWhereTheListenerRunsAndAReadOnlyNodeRefusesIt() throws Exception {
        Shell.Run run = run("mbean set " + HOST + " undeployoldversions true --env jmx --json");

        assertThat(run.column("status")).containsExactly("ok", "ok", "failed");
        assertThat(run.column("answer").subList(0, 2))
                .containsExactly(
                        "undeployOldVersions: false -> true\nNot journalled, because this JVM has no listener.",
                        "undeployOldVersions: false -> true");
        assertThat(run.column("problem").get(2)).contains("read-only");
        assertThat(run.err()).contains("cannot be undone");
        for (TestTomcat node : List.of(bare, gateway, member)) {
            assertThat(node.jmx().getAttribute(new ObjectName(HOST), "undeployOldVersions"))
                    .isEqualTo(!node.equals(member));
        }
        assertThatThrownBy(() -> member.mxbean(MBeansMXBean.class).write(TILL, "Limit", "7", ""))
                .isInstanceOf(SecurityException.class);
        assertThatThrownBy(() ->
                        gateway.mxbean(MBeansMXBean.class).call(TILL, "getMBeansFromURL", List.of(), List.of(), ""))
                .hasMessageContaining("loads classes");

        ok("mbean call " + HOST + " addAlias shop.example --env jmx --node gateway --node " + address(gateway));
        assertThat((String[]) gateway.jmx().invoke(new ObjectName(HOST), "findAliases", null, null))
                .containsExactly("shop.example");
        assertThat(gateway.mxbean(ChangesMXBean.class).getHistory())
                .filteredOn(entry -> entry.key().equals(HOST))
                .extracting(entry -> entry.event() + " " + entry.author() + " " + entry.detail())
                .containsExactly(
                        "mbean-set ana undeployOldVersions: false -> true", "mbean-call ana addAlias(shop.example)");
    }

    @Test
    void protectedAndReadOnlyEnvironmentsGuardAJvmWithoutTheListener(@TempDir Path home) throws Exception {
        Shell user = new Shell(home);
        String set = "mbean set " + TILL + " Limit 500 --timeout 2m --env ";
        user.ok("env add guarded --protected " + address(bare));
        user.ok("env add frozen --read-only " + address(bare));

        assertThat(user.run(set + "guarded").err()).contains("is protected");
        assertThat(user.run(set + "frozen --yes").err()).contains("marked read-only");
        assertThat(user.run("mbean call " + TILL + " empty --env frozen").err()).contains("marked read-only");
        assertThat(user.ok(set + "frozen --dry-run").out()).contains("would set Limit to 500");
        assertThat(bare.jmx().getAttribute(new ObjectName(TILL), "Limit")).isEqualTo(10);

        assertThat(user.ok(set + "guarded --yes").out())
                .contains("Limit: 10 -> 100 (it reads back differently from the 500");
        assertThat(bare.jmx().getAttribute(new ObjectName(TILL), "Limit")).isEqualTo(100);
    }

    @Test
    void mistakesAreExplained() {
        Map<String, String> answers = Map.of(
                "get java.lang:type=Memroy",
                "Did you mean java.lang:type=Memory?",
                "get java.lang:type=Memory Verbos",
                "Did you mean Verbose?",
                "get java.lang:type=Memory HeapMemoryUsage.free",
                "has no part",
                "get Memory",
                "is not an MBean's name",
                "set java.lang:type=Memory Verbose maybe",
                "takes true or false",
                "set java.lang:type=Memory HeapMemoryUsage 1",
                "can only be read",
                "set java.lang:type=* Verbose true",
                "without a pattern",
                "set " + TILL + " Password ********",
                "holds the mask",
                "call java.lang:type=Memory gc --dry-rnu",
                "There is no option --dry-rnu",
                "call " + TILL + " empty",
                "outcome unknown  The MBean has answered, but it sent the class");

        answers.forEach((command, answer) -> {
            Shell.Run run = run("mbean " + command + " --env bare");
            assertThat(run.all()).as(command).contains(answer);
            assertThat(run.status()).as(command).isNotZero();
        });
    }

    @Test
    void oneJvmAtTwoAddressesIsCalledOnce() {
        String second = "service:jmx:rmi://" + address(bare) + "/jndi/rmi://" + address(bare) + "/jmxrmi";

        assertThat(ok("mbean call java.lang:type=Threading getThreadInfo 1 --json --node " + address(bare) + " --node "
                                + second)
                        .column("answer"))
                .singleElement()
                .asString()
                .contains("threadName: main");
    }

    private Shell.Run run(String line) {
        return shell.run(line + " --timeout 2m");
    }

    private Shell.Run ok(String line) {
        return shell.ok(line + " --timeout 2m");
    }

    /** Each attribute's value, or else its problem. */
    private static Map<String, String> cells(Shell.Run run) {
        return run.json().stream()
                .collect(Collectors.toMap(
                        cell -> cell.get("attribute").asText(),
                        cell -> cell.get(cell.get("problem").isNull() ? "value" : "problem")
                                .asText()));
    }

    private static String address(TestTomcat tomcat) {
        return "127.0.0.1:" + tomcat.jmxPort();
    }

    private static TomcatBuilder stock(String secret) {
        return TestTomcat.of(Distribution.TOMCAT_10_1)
                .remoteJmx()
                .webapp("shop", new SourceWebapp().folder(Path.of("src/test/resources/apps/awkward-mbeans")))
                .jvmOptions(
                        "-Dpayment.secret=" + secret + MARKER,
                        "-Ddb.password=two words " + MARKER,
                        "-Dshop.url=https://shop:" + MARKER + "@payments.example/",
                        "-Dlegacy.connect=shop/" + secret + MARKER);
    }

    private TomcatBuilder relayed(String name, int place, String secret) {
        return stock(secret)
                .listener(name, "storefront")
                .lib(Shell.APP.resolve("lib/share/catbell-relay.jar"))
                .attribute("relaySecret", "relay-" + MARKER + "-Tq83nVb5Xc17zLk9Pw2Ey6Ur4Io0Ah")
                .attribute("relayBind", "127.0.0.1")
                .attribute("relayPort", Integer.toString(relayPorts[place]))
                .attribute("relayHosts", "127.0.0.1:" + relayPorts[0] + ",127.0.0.1:" + relayPorts[1]);
    }
}
