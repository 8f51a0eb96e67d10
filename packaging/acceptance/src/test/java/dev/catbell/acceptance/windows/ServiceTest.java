package dev.catbell.acceptance.windows;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A Tomcat that its own {@code service.bat} has registered. It does not share the user's {@code CATBELL_HOME}. */
class ServiceTest {
    private static final String NAME = "CatbellTestShop";

    @Test
    void itIsRecognisedAndOneStepLetsTheUserIn() throws Exception {
        WindowsUser user = WindowsUser.fresh();
        WindowsTomcat tomcat = new WindowsTomcat();
        WindowsUser administrator =
                new WindowsUser(tomcat.base.resolve("bin"), Map.of("CATALINA_HOME", tomcat.base.toString()));
        // The service's account must be able to write its logs.
        ProgramRun.of(administrator.prepare("icacls", tomcat.base, "/grant", "*S-1-5-19:(OI)(CI)M", "/q"));
        administrator.types(".\\service.bat install " + NAME).succeeded();
        try {
            start(administrator, tomcat);
            String step = "catbell install \"" + tomcat.base + "\"";
            assertThat(user.catbell("attach").succeeded()).contains("Windows service " + NAME, step);
            assertThat(user.catbell("doctor").output()).contains("Windows service " + NAME, step);
            assertThat(user.catbell("wait", "--timeout", "2s").endedWith(1)).contains("Windows service " + NAME, step);

            assertThat(user.catbell("install", tomcat.base).succeeded())
                    .contains("and nobody else can reach it", "net stop " + NAME);
            stop(administrator);
            Files.writeString(
                    tomcat.serverXml(),
                    Files.readString(tomcat.serverXml())
                            .replace("CatbellListener\"", "CatbellListener\" notifier=\"none\""));
            start(administrator, tomcat);
            user.catbell("wait", "--timeout", "1m").succeeded();
            user.catbell("config", "set", "shop.value", "served").succeeded();
            assertThat(tomcat.page()).isEqualTo("served");

            assertThat(WindowsUser.fresh()
                            .catbell("config", "set", "shop.value", "stranger")
                            .status())
                    .isEqualTo(1);
            assertThat(user.catbell("uninstall", tomcat.base).endedWith(1))
                    .contains("Stop the server first", "net stop " + NAME);
        } finally {
            stop(administrator);
            ProgramRun.of(administrator.prepare("sc", "delete", NAME));
        }
    }

    private static void start(WindowsUser administrator, WindowsTomcat tomcat) throws Exception {
        ProgramRun.of(administrator.prepare("net", "start", NAME));
        tomcat.awaitPage();
    }

    /** Without a shutdown port, the service's stop ends its process. */
    private static void stop(WindowsUser administrator) throws Exception {
        List<ProcessHandle> running = ProcessHandle.allProcesses()
                .filter(process -> process.info()
                        .command()
                        .orElse("")
                        .startsWith(administrator.folder().toString()))
                .toList();
        ProgramRun.of(administrator.prepare("net", "stop", NAME));
        Windows.patiently().until(() -> running.stream().noneMatch(ProcessHandle::isAlive));
    }
}
