package dev.catbell.acceptance.windows;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class AttachingTest {
    @Test
    void serversAreListedByJarOrFolderAndThePrintedLinesCanBePasted() throws Exception {
        WindowsUser user = WindowsUser.fresh();
        EmbeddedServer.build(user.folder());
        List<Process> embedded = new ArrayList<>();
        try (WindowsTomcat tomcat = new WindowsTomcat().start(user)) {
            embedded.add(EmbeddedServer.start(user, "-jar", "shop.jar"));
            embedded.add(EmbeddedServer.start(user, "-cp", "\".;lib/*\"", EmbeddedServer.MAIN));
            tomcat.awaitPage();

            assertThat(user.catbell("attach").succeeded())
                    .contains(
                            tomcat.base.toString(),
                            user.folder().resolve("shop.jar").toString(),
                            EmbeddedServer.MAIN + " in " + user.folder())
                    .doesNotContain("Bootstrap");

            String install = after(
                    "at every start: catbell",
                    user.catbell("attach", tomcat.pid()).succeeded());
            user.catbell("config", "set", "shop.value", "attached").succeeded();
            assertThat(tomcat.page()).isEqualTo("attached");
            user.catbell("detach", tomcat.pid()).succeeded();
            assertThat(tomcat.page()).isEqualTo("first");
            user.types("\"" + Windows.catbell() + "\"" + install).succeeded();
            assertThat(tomcat.listener()).exists();

            String option = after(
                    "the JVM option",
                    user.catbell("attach", embedded.get(0).pid()).succeeded());
            user.types("java" + option + " -version").succeeded();
        } finally {
            embedded.forEach(Windows::end);
        }
    }

    @Test
    void aProcessThatIsNoJvmIsLeftAlone() throws Exception {
        WindowsUser user = WindowsUser.fresh();
        Process node = user.prepare("node", "-e", "setInterval(()=>0,999)")
                .redirectErrorStream(true)
                .redirectOutput(user.folder().resolve("node.txt").toFile())
                .start();
        try {
            assertThat(user.catbell("attach", node.pid()).endedWith(1)).contains("not a JVM");
            assertThat(node.isAlive()).isTrue();
        } finally {
            Windows.end(node);
        }
    }

    private static String after(String words, String output) {
        assertThat(output).contains(words);
        return output.substring(output.indexOf(words) + words.length())
                .lines()
                .findFirst()
                .orElseThrow();
    }
}
