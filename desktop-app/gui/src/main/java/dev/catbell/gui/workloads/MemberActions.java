package dev.catbell.gui.workloads;

import dev.catbell.client.Catbell;
import dev.catbell.client.attach.Attacher;
import dev.catbell.client.connect.ExecAddress;
import dev.catbell.client.connect.NodeAddress;
import dev.catbell.client.env.Environment;
import dev.catbell.client.internal.exec.WorkloadAttacher;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.NodeView;
import dev.catbell.gui.files.Exports;
import dev.catbell.gui.nodes.Workspace;
import dev.catbell.gui.toasts.Toast;
import dev.catbell.gui.widgets.Tone;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Attaches to the members of the environment that is shown, and detaches from them. */
public record MemberActions(Catbell catbell, Workspace workspace, Exports exports) {
    /** Whether a node is reached through a container tool or SSH. */
    public static boolean isMember(NodeView node) {
        return addressOf(node).isPresent();
    }

    /** Whether a node can be attached or detached from here. */
    public boolean appliesTo(NodeView node) {
        return workspace.environment().access() != Environment.Access.READ_ONLY && isMember(node);
    }

    /** Attaches to these members, after asking where the environment is protected. */
    public void attach(List<NodeView> nodes) {
        String whom = nodes.size() == 1 ? nodes.get(0).name() : nodes.size() + " members";
        List<ExecAddress> workloads = workloads();
        Set<String> ids = nodes.stream().map(NodeView::id).collect(Collectors.toSet());
        Runnable attach = () -> run(
                "Attaching to " + whom + "…",
                attacher -> attacher.attachAmong(workloads, ids, Attacher.DEFAULT_TIMEOUT));
        if (workspace.environment().access() == Environment.Access.PROTECTED) {
            exports.dialogs()
                    .confirm(
                            "Attach to " + whom + "?",
                            "'" + workspace.environment().name()
                                    + "' is protected. This loads Catbell's listener into the running server.",
                            "Attach",
                            attach);
        } else {
            attach.run();
        }
    }

    /** Asks, and then detaches from one member. */
    public void detach(NodeView node) {
        ExecAddress address = addressOf(node).orElseThrow();
        exports.dialogs()
                .confirm(
                        "Detach from " + node.name() + "?",
                        "Every value that Catbell has changed there is restored.",
                        "Detach",
                        () -> run(
                                "Detaching from " + node.name() + "…",
                                attacher -> attacher.detach(address, Attacher.DEFAULT_TIMEOUT)));
    }

    private void run(String waiting, Function<WorkloadAttacher, List<WorkloadAttacher.Outcome>> work) {
        Runnable endWaiting = exports.toasts().show(Toast.of(Tone.ACCENT, waiting));
        Fleet fleet = workspace.scope().get().session().fleet();
        Consumer<Toast> finish = toast -> {
            endWaiting.run();
            exports.toasts().show(toast);
        };
        exports.background()
                .call(
                        () -> {
                            List<WorkloadAttacher.Outcome> outcomes =
                                    work.apply(new WorkloadAttacher(catbell.workloads()));
                            fleet.retryMembers();
                            return outcomes;
                        },
                        outcomes -> finish.accept(describe(outcomes)),
                        problem -> finish.accept(Toast.of(Tone.DANGER, "That did not work", problem)));
    }

    private static Toast describe(List<WorkloadAttacher.Outcome> outcomes) {
        String failures = outcomes.stream()
                .filter(outcome -> outcome.state() == WorkloadAttacher.State.FAILED)
                .map(outcome -> outcome.name() + ": " + outcome.reason())
                .collect(Collectors.joining("\n"));
        if (!failures.isEmpty()) {
            return Toast.of(Tone.DANGER, "That did not work everywhere", failures);
        }
        return outcomes.size() == 1
                ? Toast.of(Tone.SUCCESS, outcomes.get(0).name(), outcomes.get(0).describe())
                : Toast.of(Tone.SUCCESS, "All " + outcomes.size() + " members are attached");
    }

    private List<ExecAddress> workloads() {
        return workspace.environment().nodes().stream()
                .flatMap(address -> parse(address).stream())
                .toList();
    }

    private static Optional<ExecAddress> addressOf(NodeView node) {
        return parse(node.id());
    }

    private static Optional<ExecAddress> parse(String address) {
        return address.matches("[a-z8]+://.*") && NodeAddress.parse(address) instanceof ExecAddress exec
                ? Optional.of(exec)
                : Optional.empty();
    }
}
