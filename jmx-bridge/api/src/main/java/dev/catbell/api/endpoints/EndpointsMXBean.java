package dev.catbell.api.endpoints;

import dev.catbell.api.BlindSpot;
import dev.catbell.api.Description;
import dev.catbell.api.changes.ChangeResult;
import java.util.List;

/** {@code catbell:type=Endpoints}. Its operations make a change for this node alone. */
@Description("The operations of each webapp, their use and their restrictions")
public interface EndpointsMXBean {
    @Description("Every operation, with its calls")
    List<Endpoint> getOperations();

    @Description("Each list of disabled operations, and whether anything enforces it")
    List<Restriction> getRestrictions();

    @Description("Since when calls are counted; 0 if counting is off")
    long getCountingSince();

    @Description("The caching headers seen in successful replies")
    List<ResponseProfile> getResponses();

    @Description("The extension names under which the webapps' exception resolvers look up their rules")
    List<String> getErrorExtensions();

    @Description("Disables an operation")
    ChangeResult disable(
            @Description("The operation's id") String operationId,
            @Description("A duration such as 15m, keep, or empty for until the node restarts") String lifetime);

    @Description("Enables an operation")
    ChangeResult enable(
            @Description("The operation's id") String operationId,
            @Description("A duration such as 15m, keep, or empty for until the node restarts") String lifetime);

    /** In such a webapp, an operation without calls may well be in use. */
    @Description("The webapps whose operations cannot all be listed or counted, and why")
    default List<BlindSpot> getBlindSpots() {
        return List.of();
    }

    @Description("The webapps that have an exception resolver which reads the error rules")
    default List<String> getErrorRuleReaders() {
        return List.of();
    }
}
