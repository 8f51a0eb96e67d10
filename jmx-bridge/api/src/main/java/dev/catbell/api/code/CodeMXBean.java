package dev.catbell.api.code;

import dev.catbell.api.Description;
import java.util.List;

/** {@code catbell:type=Code}. */
@Description("The code that this server runs, and whether its files have changed since")
public interface CodeMXBean {
    /** How long one call of {@link #takeNotices} lasts. */
    int NOTICE_SECONDS = 10;

    /** The message with which {@link #compare} refuses when it has taken some seconds. A later call may succeed. */
    String STILL_READING = "It is still reading its files.";

    @Description("The folders and archives that the code and the static files come from")
    List<CodeLocation> getLocations();

    @Description("Whether Spring Boot's DevTools restarts the application when its classes change")
    boolean getRestartsItself();

    @Description("How long ago the latest start began: the server's, or that of a webapp since")
    long getMillisSinceLastStart();

    /** Before the first one, its id is 0. */
    @Description("The latest reload that was asked for")
    Reload getLastReload();

    /** It lists the folders, and reads only the files whose size or time has changed since the last call. */
    @Description("Compares the files on disk with those that the process and each webapp started with")
    List<RunningCode> compare();

    /** It returns at once; {@link #getLastReload} tells how it ends. */
    @Description("Begins to reload a webapp, from its WAR if that has changed")
    Reload reload(@Description("The context path") String webapp, @Description("Who asks") String author);

    /**
     * For {@value #NOTICE_SECONDS} seconds, the caller rings for a start or a redeploy in the node's place.
     *
     * @return false if the notice of the server's start is out already
     */
    @Description("Leaves the notices of starts and redeploys to the caller for a moment")
    boolean takeNotices(@Description("Who asks") String author);
}
