package dev.catbell.api.exceptions;

import dev.catbell.api.BlindSpot;
import dev.catbell.api.Description;
import java.util.List;

/** {@code catbell:type=Exceptions}. Everything here is bounded and masked. */
@Description("Recent warnings, errors, and exceptions that escaped a request")
public interface ExceptionsMXBean {
    @Description("What was recorded, grouped by type and place")
    ExceptionSummary getSummary();

    @Description("The newest lines that were logged at WARN or above")
    RecordedLines getLines();

    @Description("The logging systems whose lines are not recorded, and why")
    List<BlindSpot> getBlindSpots();
}
