package dev.catbell.api.health;

import dev.catbell.api.Description;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code catbell:type=Health}. The listener's own threads keep it fresh, so it needs no request thread. */
@Description("The server's pools, memory and processor load, and what is wrong with them")
public interface HealthMXBean {

    /** The longest time that one call of {@link #sample} may take. */
    int LONGEST_SAMPLE_MILLIS = 2000;

    @Description("Whether the node watches its health")
    boolean getRecording();

    /** Null while recording is off. A call before the first reading waits up to three seconds for it. */
    @Description("The latest figures and findings")
    @Nullable
    HealthReading getReading();

    @Description("The figures of the last five minutes, oldest first")
    List<HealthPoint> getHistory();

    @Description("The findings that are bad enough to ring for")
    List<HealthFinding> getAlarms();

    @Description("Samples the stacks of the working threads; it changes nothing")
    SampledStacks sample(@Description("For how long, at most 2000") int millis);

    @Description("Samples the stacks of the threads that serve one route; it changes nothing")
    default SampledStacks sampleRoute(
            @Description("Such as GET /shop/products/{code}") String route,
            @Description("For how long, at most 2000") int millis) {
        throw new IllegalStateException("This node makes no profile of a route.");
    }
}
