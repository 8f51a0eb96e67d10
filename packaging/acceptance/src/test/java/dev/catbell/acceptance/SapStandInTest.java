package dev.catbell.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.testkit.Distribution;
import dev.catbell.testkit.SapStandIn;
import dev.catbell.testkit.TestTomcat;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands on the stand-in for SAP Commerce. */
@Tag("end-to-end")
class SapStandInTest {
    @Test
    void theDoctorNamesEachHookAndADiffNamesTheFile(@TempDir Path home) {
        try (TestTomcat platform = SapStandIn.on(Distribution.TOMCAT_9)
                .listener()
                .catbellHome(home)
                .start()) {
            Shell shell = new Shell(home);
            shell.ok("wait");
            Path local = platform.base().resolve("hybris/config/local.properties");

            assertThat(shell.ok("doctor --json").json().stream()
                            .filter(check -> check.path("detail").asText().startsWith("found"))
                            .map(check -> check.path("subject").asText()))
                    .contains(
                            "node-7: SAP platform loader",
                            "node-7: SAP config",
                            "node-7: SAP logging",
                            "node-7: SAP cache controller",
                            "node-7: SAP masking rules");
            assertThat(shell.ok("config diff --json", local).json()).isEmpty();

            shell.ok("config set shop.name Renamed --group storefront");
            Shell.Run secret = shell.ok("config set merchant.account m4rk3r --keep");

            assertThat(platform.get("/occ/v2/property?key=shop.name").body()).contains("Renamed");
            Shell.Run diff = shell.ok("config diff", local);
            assertThat(diff.out()).contains("Platform shop", "merchant.account", local.toString());
            assertThat(secret.all() + diff.all()).doesNotContain("m4rk3r", "listed-by-the-console");
            assertThat(home.resolve("outbox/local.json"))
                    .satisfiesAnyOf(
                            file -> assertThat(file).doesNotExist(),
                            file -> assertThat(file).content().doesNotContain("m4rk3r"));
            assertThat(shell.ok("config set regioncache.entityregion.size 5").err())
                    .contains("only at start-up");
        }
    }

    @Test
    @Tag("matrix")
    void aHookThatIsMissingFailsTheDoctor(@TempDir Path home) {
        try (TestTomcat platform = SapStandIn.withoutTenant(Distribution.TOMCAT_10_1)
                .listener("laptop")
                .catbellHome(home)
                .start()) {
            platform.announcement();
            Shell shell = new Shell(home);
            shell.ok("wait");

            Shell.Run doctor = shell.run("doctor");

            assertThat(doctor.status()).isOne();
            assertThat(doctor.out()).containsPattern("problem +laptop: SAP config +missing");
        }
    }
}
