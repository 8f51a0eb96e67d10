package dev.catbell.cli;

import dev.catbell.cli.shell.Terminal;
import dev.catbell.client.Catbell;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The commands, flags and numbers of arguments that the parser accepts. It lies in this package to reach the parser. */
public final class CommandSurface {
    /** A command that takes this many arguments takes any number. */
    private static final int MANY = 5;

    private CommandSurface() {}

    public static Set<String> of(Catbell catbell) {
        // The completion script needs every command, so the parser leaves none out.
        CommandSpec root = new Cli(catbell, Terminal.ofThisProcess())
                .parser(new String[] {"completion"})
                .getCommandSpec();
        Set<String> facts = new HashSet<>();
        describe("catbell", root, facts);
        return facts;
    }

    private static void describe(String name, CommandSpec command, Set<String> facts) {
        List<String> required = command.options().stream()
                .filter(OptionSpec::required)
                .map(OptionSpec::longestName)
                .sorted()
                .toList();
        facts.add(name + (required.isEmpty() ? " needs no flag" : " needs " + required));
        for (OptionSpec option : command.options()) {
            for (String flag : option.names()) {
                describe(name + " " + flag, option, facts);
            }
        }
        long fewest = 0;
        long most = 0;
        for (PositionalParamSpec parameter : command.positionalParameters()) {
            fewest += parameter.arity().min();
            most += parameter.isMultiValue() ? MANY : parameter.arity().max();
        }
        for (long count = fewest; count <= Math.min(most, MANY); count++) {
            facts.add(name + " takes arguments: " + count);
        }
        command.subcommands().forEach((word, parser) -> describe(name + " " + word, parser.getCommandSpec(), facts));
    }

    private static void describe(String flag, OptionSpec option, Set<String> facts) {
        if (option.arity().min() == 0) {
            facts.add(flag);
        }
        if (option.arity().max() > 0) {
            facts.add(flag + " VALUE");
        }
        if (option.isMultiValue()) {
            facts.add(flag + " can be repeated");
        }
        if (!option.splitRegex().isEmpty()) {
            facts.add(flag + " is split at " + option.splitRegex());
        }
    }
}
