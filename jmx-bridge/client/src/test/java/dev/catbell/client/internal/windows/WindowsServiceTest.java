package dev.catbell.client.internal.windows;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WindowsServiceTest {
    @Test
    void theBaseComesFromTheOptionsOrElseFromTheCommand(@TempDir Path folder) throws IOException {
        Path home = tomcat(folder.resolve("my home"));
        Path base = tomcat(folder.resolve("my base"));
        String procrun = home + "\\bin\\Tomcat10.exe //RS//Tomcat10";

        assertThat(WindowsService.baseOf(procrun, List.of("-Dcatalina.home=" + home, "-Dcatalina.base=" + base)))
                .contains(base);
        assertThat(WindowsService.baseOf(procrun, List.of())).contains(home);
        assertThat(WindowsService.baseOf("wrapper.exe -s \"" + base.resolve("conf/wrapper.conf") + "\"", List.of()))
                .contains(base);
        assertThat(WindowsService.baseOf(folder + "\\bin\\other.exe //RS//Other", List.of()))
                .isEmpty();
    }

    private static Path tomcat(Path folder) throws IOException {
        Files.createFile(Files.createDirectories(folder.resolve("conf")).resolve("server.xml"));
        return folder;
    }
}
