package dev.catbell.client.internal.reading;

import dev.catbell.client.Session;
import dev.catbell.client.internal.absence.DeadNodeTroubles;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.Page;
import dev.catbell.client.internal.output.ToolReply;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.NodeResult;
import dev.catbell.client.nodes.NodeView;
import dev.catbell.client.nodes.Observed;
import dev.catbell.client.nodes.Results;
import dev.catbell.client.nodes.Target;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/**
 * One thing that is read from nodes: its names, its parameters, the call on a node, the merge over nodes, and the rows.
 * The command line, its JSON, MCP, the support report and the window all draw on it. It holds no state.
 *
 * <p>The four abstract methods are enough for every face. The others are for what a reading does differently.
 *
 * @param <T> one node's answer
 * @param <V> all answers together
 */
public abstract class Reading<T, V> {
    private final Faces faces;
    private final List<Parameter<?>> parameters;

    protected Reading(Faces faces, Parameter<?>... parameters) {
        this.faces = faces;
        this.parameters = List.of(parameters);
    }

    public final Faces faces() {
        return faces;
    }

    public final List<Parameter<?>> parameters() {
        return parameters;
    }

    /** The call. It runs on all nodes at once, and gives what a node cannot tell beside its answer. */
    public abstract Observed<T> ask(Node node, Arguments arguments);

    /** The merge, which also applies filters. It calls no node, and there may be no answer at all. */
    protected abstract V merge(Answers<T> answers);

    /** The rows, as {@code --json} prints them. */
    public abstract Stream<JsonObject> rows(Readout<V> readout);

    /** The text for a person. It is asked for only if {@link #hasText} says so. */
    public abstract void show(Readout<V> readout, Page page);

    /** Asks the nodes and merges their answers. It blocks. */
    public final Readout<V> take(Session session, Target target, Arguments arguments) {
        Results<Observed<T>> results = session.fleet().read(target, node -> ask(node, arguments));
        return readout(session, target, arguments, withSilentNodes(session.fleet(), target, arguments, results));
    }

    /** Adds answers for nodes that gave none, for a reading that has another source. */
    public Results<Observed<T>> withSilentNodes(
            Fleet fleet, Target target, Arguments arguments, Results<Observed<T>> results) {
        return results;
    }

    /** Merges the results of {@link #ask}, for a face that shows the quick nodes before the slow ones. */
    public final Readout<V> readout(Session session, Target target, Arguments arguments, Results<Observed<T>> results) {
        List<NodeView> dead = namesDeadNodes() ? DeadNodeTroubles.beside(results, session.fleet(), target) : List.of();
        Answers<T> answers = Answers.of(
                DeadNodeTroubles.addTo(results, dead),
                arguments,
                Stream.concat(dead.stream(), session.fleet().lastSeen().stream())
                        .toList());
        return new Readout<>(mergeIn(session, target, answers), answers);
    }

    /** The merge, for a reading that adds what this machine knows. */
    protected V mergeIn(Session session, Target target, Answers<T> answers) {
        return merge(answers);
    }

    /** Adds it to the reply of its MCP tool: by default, the rows. */
    public void reply(Readout<V> readout, ToolReply reply) {
        reply.list("rows", rows(readout).toList());
    }

    /** Asks one node, and gives its file of the report: by default, what the command prints for that node alone. */
    public String report(Node node) {
        return text(node.name(), ask(node, Arguments.NONE), Arguments.NONE);
    }

    /** What the command prints for one node's answer. */
    protected final String text(String node, Observed<T> answer, Arguments arguments) {
        NodeResult<Observed<T>> result = new NodeResult<>(node, NodeResult.Kind.ANSWERED, answer, "");
        Answers<T> answers = Answers.of(new Results<>(List.of(result)), arguments, List.of());
        return text(new Readout<>(merge(answers), answers));
    }

    /** What the command prints, with the caveats first. */
    public final String text(Readout<V> readout) {
        TextPage page = new TextPage();
        readout.troubles().forEach(page::warn);
        readout.answers().caveats().forEach(page::warn);
        show(readout, page);
        return page.toString();
    }

    /** How long nodes may take unless the user says otherwise. */
    public Duration timeout(Arguments arguments) {
        return Target.DEFAULT_TIMEOUT;
    }

    /**
     * What the command does before any node is called.
     *
     * @return false if that has answered it, so that no node is needed
     * @throws UsageException if the arguments do not fit together
     */
    public boolean begin(Arguments arguments, Duration timeout, boolean json, Page page) {
        return true;
    }

    /**
     * What the command does after the text or the JSON, such as giving remarks or writing a file.
     *
     * @return false if the command has failed, although its nodes have answered
     */
    public boolean finish(Readout<V> readout, Page page) {
        return true;
    }

    /** Whether the nodes that gave no answer are rows of it, so that no warning need name them. */
    public boolean showsSilentNodes() {
        return false;
    }

    /** Whether it has an answer although no node has matched, from what this machine knows. */
    public boolean answersWithoutNodes(Readout<V> readout) {
        return false;
    }

    /** Whether nodes that have died count as nodes that gave no answer, so that their loss cannot pass for good news. */
    protected boolean namesDeadNodes() {
        return false;
    }

    /** Whether there is a text to show. */
    public boolean hasText(Readout<V> readout) {
        return !readout.nodes().isEmpty();
    }

    /** Command lines that run it with no further input, without the leading {@code catbell}. They hold no quotes. */
    public final List<String> commandLines() {
        String command = faces.command().name();
        Parameter<?> selector = faces.selector();
        String chosen = selector == null || selector.positional() ? command : command + " " + selector.option();
        return command.isEmpty()
                ? List.of()
                : sampleArguments().stream()
                        .map(more -> (chosen + " " + more).strip())
                        .toList();
    }

    /** The arguments for {@link #commandLines}: one entry for each way in which it can ask a node. */
    protected List<String> sampleArguments() {
        return List.of("");
    }
}
