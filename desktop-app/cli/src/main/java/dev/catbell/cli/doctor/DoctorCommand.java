package dev.catbell.cli.doctor;

import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.shell.ExitStatus;
import dev.catbell.cli.shell.NodeCommand;
import dev.catbell.cli.shell.SelectedNodes;
import dev.catbell.client.doctor.Check;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.TextTable;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;

/** {@code catbell doctor}. */
@Command(description = "Tell why a node is not found or not reachable, and what each has found on its server.")
public final class DoctorCommand extends NodeCommand {
    public DoctorCommand(CommandContext context) {
        super(context);
    }

    @Override
    protected int runOn(SelectedNodes nodes) {
        List<Check> checks = nodes.last(() -> nodes.session().doctor().examine(nodes.target()));
        if (where.json()) {
            JsonObject.print(
                    context.terminal(),
                    checks.stream()
                            .map(check -> JsonObject.of("subject", check.subject())
                                    .and("verdict", check.verdict())
                                    .and("detail", check.detail())));
        } else {
            TextTable table = new TextTable("VERDICT", "SUBJECT", "DETAIL");
            checks.forEach(check ->
                    table.add(check.verdict().name().toLowerCase(Locale.ROOT), check.subject(), check.detail()));
            table.print(context.terminal(), "There was nothing to check.");
        }
        return ExitStatus.of(checks.stream().noneMatch(check -> check.verdict() == Check.Verdict.PROBLEM));
    }
}
