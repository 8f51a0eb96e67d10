package dev.catbell.acceptance.windows;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class PackagesTest {
    private static final Path MSI = Windows.STAGE.resolve("catbell.msi");

    @Test
    void theInstallerAddsMenuEntryAndPathAndItsRemovalKeepsTheUsersData() throws Exception {
        WindowsUser user = WindowsUser.fresh();
        Path entry = Path.of(System.getenv("APPDATA"), "Microsoft/Windows/Start Menu/Programs/Catbell.lnk");
        String onPath = Windows.installation().resolve("bin").toString();
        user.catbell("env", "add", "staging", "127.0.0.1:1").succeeded();
        assertThat(entry).exists();
        assertThat(usersVariables()).contains(onPath);

        Windows.msiexec("/x", MSI);

        assertThat(Windows.installation()).doesNotExist();
        assertThat(entry).doesNotExist();
        assertThat(usersVariables()).doesNotContain(onPath);
        assertThat(user.catbell("env", "list").succeeded()).contains("staging");
    }

    @Test
    void itsRuntimeReadsWindowsCertificates() throws Exception {
        WindowsUser user = WindowsUser.fresh();
        Path keytool =
                Windows.catbell().resolve("../../runtime/bin/keytool.exe").normalize();

        assertThat(ProgramRun.of(user.prepare(keytool, "-list", "-storetype", "Windows-ROOT"))
                        .succeeded())
                .contains("trustedCertEntry");
    }

    @Test
    void aCheckoutBuildsWhatIsMissingOrStaleAndOtherwiseNothing() throws Exception {
        WindowsUser plain = WindowsUser.fresh();
        Path checkout = plain.folder();
        Files.copy(Windows.STAGE.resolve("catbell.cmd"), checkout.resolve("catbell.cmd"));
        Path sources = Files.createDirectories(checkout.resolve("packaging/dist/src/windows"));
        Files.copy(Windows.STAGE.resolve("CheckoutBuild.java"), sources.resolve("CheckoutBuild.java"));
        Path built = Windows.unzip("catbell.zip", checkout.resolve("built"), "docs/.*|lib/share/.*");
        // It stands in for Maven, which would take minutes.
        Windows.write(
                checkout.resolve("tools/mvn.cmd"),
                "@echo build>> builds.txt\n@xcopy /e /i /q \"" + built + "\" packaging\\dist\\target\\catbell\n");
        WindowsUser user = plain.with("PATH", checkout.resolve("tools") + ";" + System.getenv("PATH"));

        assertThat(user.types(".\\catbell.cmd --version").succeeded()).contains("Building Catbell", "Catbell 0.");
        assertThat(user.types(".\\catbell.cmd --version").succeeded()).doesNotContain("Building");
        Windows.write(checkout.resolve("desktop-app/cli/src/main/New.java"), "");
        assertThat(user.types(".\\catbell.cmd nonsense").endedWith(2)).contains("Building Catbell");
        assertThat(Files.readAllLines(checkout.resolve("builds.txt"))).hasSize(2);
    }

    private static String usersVariables() throws Exception {
        return ProgramRun.of(new ProcessBuilder("reg", "query", "HKCU\\Environment"))
                .succeeded();
    }
}
