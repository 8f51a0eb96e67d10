package dev.catbell.client.startup;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.api.startup.FlameFrame;
import dev.catbell.api.startup.StartCause;
import dev.catbell.api.startup.StartPhase;
import dev.catbell.api.startup.StartProfile;
import dev.catbell.api.startup.WorkKind;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProfilePageTest {
    @Test
    void namesStayText() {
        String hostile = "</script><img src=x onerror=alert(1)><!--";
        StartProfile profile = new StartProfile(
                1,
                1,
                List.of(hostile),
                1000,
                false,
                0,
                "",
                List.of(new StartPhase(hostile, 0, 1)),
                List.of(),
                List.of(new StartCause(hostile, hostile, true, 900, 0, WorkKind.OTHER)),
                List.of());

        String page = ProfilePage.html(hostile, profile, List.of(new FlameFrame(0, hostile, 1, true)));

        assertThat(page).contains("\\u003c/script>\\u003cimg").doesNotContain("<img", "<!--", "innerHTML");
    }
}
