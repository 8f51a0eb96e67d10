package dev.catbell.restart.server;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SupervisorsTest {
    private static final Supervisors.Facts SELF = new Supervisors.Facts(
            9, List.of("java"), Map.of("INVOCATION_ID", "terminal"), "vte-spawn-1.scope", List.of("bash"));

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        -jar shop.jar                          |                                | session-2.scope      | bash                                                  |
        -jar /home/me/IdeaProjects/shop.jar    |                                |                      | bash /home/me/eclipse/run.sh                          |
        -jar shop.jar                          | INVOCATION_ID=terminal         | konsole.service      | bash                                                  |
        -jar shop.jar                          | INVOCATION_ID=other            | app-kitty@1.service  | bash                                                  |
        -jar shop.jar                          | STARTED_BY_CATBELL=1           |                      | /opt/idea/bin/idea                                    |
        -javaagent:/opt/idea/idea_rt.jar=1 Shop|                                |                      | java                                                  | Press Rerun
        -Dwtp.deploy=/ws Bootstrap             |                                |                      | java                                                  | Press Rerun
        Bootstrap start                        |                                |                      | /opt/idea/jbr/bin/java com.intellij.idea.Main         | Press Rerun
        Shop                                   |                                |                      | java org.codehaus.plexus.classworlds.launcher.Launcher | Ctrl-C
        -jar shop.jar                          | INVOCATION_ID=other            | shop.service         | /sbin/init                                            | systemctl restart shop.service
        -jar shop.jar                          | SYSTEMD_EXEC_PID=7             | app-shop.service     | systemd --user                                        | systemctl restart app-shop.service
        -jar shop.jar                          | SUPERVISOR_PROCESS_NAME=shop   |                      | python3 supervisord                                   | supervisorctl restart shop
        -jar shop.jar                          |                                |                      | runsv shop                                            | a service manager
        """)
    void onlyAServerThatWasStartedByHandIsOurs(
            String options, String variable, String unit, String parent, String advice) {
        Map<String, String> variables =
                variable == null ? Map.of() : Map.of(variable.split("=", -1)[0], variable.split("=", -1)[1]);
        Supervisors.Facts server = new Supervisors.Facts(
                7,
                List.of(("java " + options).split(" ", -1)),
                variables,
                requireNonNullElse(unit, ""),
                List.of(parent.split(" ", -1)));

        Optional<String> found = Supervisors.of(server, SELF);

        if (advice == null) {
            assertThat(found).isEmpty();
        } else {
            assertThat(found.orElseThrow()).contains(advice);
        }
    }
}
