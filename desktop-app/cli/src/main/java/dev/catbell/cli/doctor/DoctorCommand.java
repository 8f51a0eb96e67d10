package dev.catbell.cli.doctor;

import dev.catbell.cli.shell.Context;
import dev.catbell.cli.shell.Exit;
import dev.catbell.cli.shell.Json;
import dev.catbell.cli.shell.NodeCommand;
import dev.catbell.cli.shell.Nodes;
import dev.catbell.cli.shell.TextTable;
import dev.catbell.client.doctor.Check;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;

/** {@code catbell doctor}. */
@Command(description = "Tell why a node is not found or not reachable, and what each has found on its server.")
public final class DoctorCommand extends NodeCommand {
    public DoctorCommand(Context context) {
        super(context);
    }

    @Override
    protected int runOn(Nodes nodes) {
        List<Check> checks = nodes.session().doctor().examine(nodes.target());
        if (where.json()) {
            Json.print(
                    context.terminal(),
                    checks.stream()
                            .map(check -> Json.of("subject", check.subject())
                                    .and("verdict", check.verdict())
                                    .and("detail", check.detail())));
        } else {
            TextTable table = new TextTable("VERDICT", "SUBJECT", "DETAIL");
            checks.forEach(check ->
                    table.add(check.verdict().name().toLowerCase(Locale.ROOT), check.subject(), check.detail()));
            table.print(context.terminal(), "There was nothing to check.");
        }
        return Exit.of(checks.stream().noneMatch(check -> check.verdict() == Check.Verdict.PROBLEM));
    }
}
