package dev.catbell.api.actions;

import dev.catbell.api.Description;
import java.util.List;

/** {@code catbell:type=Actions}: the operations of every MBean in the domain {@code catbell.actions}. */
@Description("The application's own operations, run with a note in the journal")
public interface ActionsMXBean {
    @Description("Every action, with its fields")
    List<Action> getActions();

    /** Gives the action's answer as text, with secrets masked. */
    @Description("Checks the fields and runs an action")
    String run(
            @Description("The action's name") String name,
            @Description("Its fields, each as FIELD=VALUE") List<String> fields,
            @Description("Who asks, for the journal") String author);
}
