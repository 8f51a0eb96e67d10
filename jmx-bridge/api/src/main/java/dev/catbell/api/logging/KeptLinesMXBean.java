package dev.catbell.api.logging;

import dev.catbell.api.Description;
import java.util.List;

/**
 * {@code catbell:type=KeptLines}. The node keeps the lines of the requests that a change with a condition matches, whether or
 * not anybody reads them, while the change lasts and for {@value #KEPT_MINUTES} minutes after. A restart forgets them.
 */
@Description("The lines of the requests that a change for some requests alone has matched")
public interface KeptLinesMXBean {
    /** For how long after the end of a change its lines are kept. */
    int KEPT_MINUTES = 60;

    @Description("The changes whose lines are kept, and how many requests each has matched")
    List<ChangeMatches> getMatches();

    @Description("The requests of one change, with their lines; it changes nothing")
    KeptBatch read(
            @Description("The id of the change") String change,
            @Description("The 'last' of the previous batch, or 0 for all that is kept") long after);
}
