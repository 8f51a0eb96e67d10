package dev.catbell.api.startup;

import dev.catbell.api.Description;
import java.util.List;

/** {@code catbell:type=Startup}. Every time in it is estimated from samples of the starting threads' stacks. */
@Description("Where the time of the last starts and redeploys went")
public interface StartupMXBean {
    @Description("Whether starts are profiled")
    boolean getProfiling();

    @Description("The last five starts and the last five redeploys, newest first")
    List<StartProfile> getProfiles();

    @Description("What each starting thread is doing now; empty while nothing starts")
    List<StartActivity> getActivities();

    /** Each frame is followed by those that it called, widest first. Frames too narrow to see are left out. */
    @Description("The call tree of one profile; it changes nothing")
    List<FlameFrame> flameGraph(@Description("The profile's id") long id);
}
