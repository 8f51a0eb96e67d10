package dev.catbell.client.actions;

import dev.catbell.api.actions.Action;
import dev.catbell.api.actions.ActionField;
import dev.catbell.api.actions.ActionsMXBean;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Results;
import dev.catbell.client.nodes.Target;
import dev.catbell.client.table.NodeTable;
import dev.catbell.common.CatbellException;
import dev.catbell.common.text.Spelling;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds and runs the custom actions of one environment's nodes. */
public final class Actions {
    /** Actions do real work, so they get longer than other calls. */
    public static final Duration DEFAULT_TIMEOUT = Duration.ofMinutes(1);

    private static final NodeTable.Layout<Action> LAYOUT = new NodeTable.Layout<>(
            Action::name, Action::fields, action -> Stream.of(action.name(), action.description()), action -> true);

    private final Fleet fleet;
    private final String author;

    public Actions(Fleet fleet, String author) {
        this.fleet = fleet;
        this.author = author;
    }

    /** One node's actions; for {@link Fleet#read}. */
    public static List<Action> fetch(Node node) {
        return node.bean(ActionsMXBean.class).getActions();
    }

    /** One row for each action. */
    public static NodeTable<Action> table(Map<String, List<Action>> byNode) {
        return LAYOUT.join(byNode);
    }

    /**
     * Finds an action by its name in any letter case, or by its operation alone where that is unique.
     *
     * @throws CatbellException if there is none, or several
     */
    public static Action find(NodeTable<Action> table, String name) {
        List<Action> all = table.rows().stream().map(NodeTable.Row::first).toList();
        List<Action> found = all.stream()
                .filter(action -> action.name().equalsIgnoreCase(name)
                        || action.name().replaceFirst(".*\\.", "").equalsIgnoreCase(name))
                .toList();
        if (found.size() != 1) {
            throw new CatbellException(
                    (found.isEmpty() ? "No action is called '" : "Several actions are called '") + name + "'."
                            + Spelling.didYouMean(
                                    name, all.stream().map(Action::name).toList()) + " See 'catbell action list'.");
        }
        return found.get(0);
    }

    /** What is wrong with a filled form, by field name; empty if it can be run. A field left empty counts as not given. */
    public static Map<String, String> check(Action action, Map<String, String> values) {
        Map<String, String> problems = new LinkedHashMap<>();
        List<String> names = action.fields().stream().map(ActionField::name).toList();
        values.keySet().stream()
                .filter(name -> !names.contains(name))
                .forEach(name -> problems.put(name, "There is no such field." + Spelling.didYouMean(name, names)));
        for (ActionField field : action.fields()) {
            problem(field, values.getOrDefault(field.name(), "").strip())
                    .ifPresent(problem -> problems.put(field.name(), problem));
        }
        return problems;
    }

    /** Runs an action on the targeted nodes, and gives each node's answer. */
    public Results<String> run(Target target, Action action, Map<String, String> values) {
        List<String> fields = values.entrySet().stream()
                .filter(field -> !field.getValue().isEmpty())
                .map(field -> field.getKey() + "=" + field.getValue())
                .toList();
        return fleet.write(target, node -> node.bean(ActionsMXBean.class).run(action.name(), fields, author));
    }

    private static Optional<String> problem(ActionField field, String value) {
        if (value.isEmpty()) {
            return field.required() ? Optional.of("This field is required.") : Optional.empty();
        }
        return Optional.ofNullable(
                switch (field.type()) {
                    case INTEGER -> value.matches("[-+]?\\d+") ? null : "Give a whole number.";
                    case DECIMAL ->
                        value.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")
                                ? null
                                : "Give a number, such as 2.5.";
                    case FLAG -> value.matches("(?i)true|false") ? null : "Give true or false.";
                    case CHOICE ->
                        field.choices().stream().anyMatch(value::equalsIgnoreCase)
                                ? null
                                : "Give one of " + String.join(", ", field.choices()) + ".";
                    case TEXT, LIST -> null;
                });
    }
}
