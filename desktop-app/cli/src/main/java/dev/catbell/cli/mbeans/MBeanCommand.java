package dev.catbell.cli.mbeans;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.mbeans.MBeanAttribute;
import dev.catbell.api.mbeans.MBeanDescription;
import dev.catbell.api.mbeans.MBeanListing;
import dev.catbell.api.mbeans.MBeanOperation;
import dev.catbell.api.mbeans.MBeanValue;
import dev.catbell.cli.shell.CommandContext;
import dev.catbell.cli.shell.DashedValues;
import dev.catbell.cli.shell.ExitStatus;
import dev.catbell.cli.shell.NodeOptions;
import dev.catbell.cli.shell.SelectedNodes;
import dev.catbell.cli.shell.WriteOptions;
import dev.catbell.client.actions.Actions;
import dev.catbell.client.internal.reading.UsageException;
import dev.catbell.client.mbeans.MBeanBrowser;
import dev.catbell.client.mbeans.internal.AttributeTable;
import dev.catbell.client.mbeans.internal.Descriptions;
import dev.catbell.client.mbeans.internal.ListedMBean;
import dev.catbell.client.nodes.Results;
import dev.catbell.client.nodes.Target;
import dev.catbell.client.table.NodeTable;
import dev.catbell.common.CatbellException;
import dev.catbell.common.mbeans.AttributeChoice;
import dev.catbell.common.mbeans.MBeanFinder;
import dev.catbell.common.text.Spelling;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code catbell mbean}. */
@Command(description = "Read, set and call any MBean on many nodes, with or without the listener.")
public final class MBeanCommand {
    private static final String FROM_INPUT = "-";

    private final CommandContext context;

    public MBeanCommand(CommandContext context) {
        this.context = context;
    }

    @Command(description = "List the names of the MBeans.")
    int list(
            @Parameters(
                            paramLabel = "FILTER",
                            arity = "0..*",
                            description = "Words that a name must have, or a pattern such as 'Catalina:type=Host,*'.")
                    @Nullable
                    List<String> words,
            @Mixin NodeOptions where) {
        String typed = String.join(" ", requireNonNullElse(words, List.of()));
        Predicate<ListedMBean> filter = UsageException.checking(() -> ListedMBean.filter(typed));
        try (SelectedNodes nodes = where.open(context)) {
            Map<String, MBeanListing> answers = nodes.withWarnings(
                    nodes.readWithoutCatchUp(nodes.session().mbeans().names()));
            List<ListedMBean> mbeans =
                    ListedMBean.join(answers).stream().filter(filter).toList();
            return nodes.list(
                    answers,
                    () -> MBeanOutput.namesAsJson(mbeans),
                    () -> MBeanOutput.names(mbeans, List.copyOf(answers.keySet())),
                    typed.isEmpty() ? "There is no MBean." : "No MBean matches '" + typed + "'.");
        }
    }

    @Command(description = "Show attributes, and mark with * where the nodes differ.")
    int get(
            @Parameters(
                            index = "0",
                            paramLabel = "NAME",
                            description =
                                    "Such as java.lang:type=Memory, or a pattern such as 'Catalina:type=ThreadPool,*'.")
                    String name,
            @Parameters(
                            index = "1..*",
                            arity = "0..*",
                            paramLabel = "ATTRIBUTE",
                            description = "Only this attribute, or a part of one such as HeapMemoryUsage.used.")
                    @Nullable
                    List<String> attributes,
            @Option(names = "--operations", description = "List the MBean's operations instead.") boolean operations,
            @Mixin NodeOptions where) {
        List<String> wanted = requireNonNullElse(attributes, List.of());
        if (operations && !wanted.isEmpty()) {
            throw new UsageException("--operations lists all operations. Leave out the attribute.");
        }
        if (operations) {
            requireExact(name);
        } else {
            UsageException.checking(() -> MBeanFinder.isPattern(name));
        }
        try (SelectedNodes nodes = where.open(context)) {
            return operations ? listOperations(nodes, name) : listValues(nodes, name, wanted, where.json());
        }
    }

    @Command(
            modelTransformer = DashedValues.class,
            description = "Set an attribute, and read it back. This cannot be undone.")
    int set(
            @Parameters(index = "0", paramLabel = "NAME") String name,
            @Parameters(index = "1", paramLabel = "ATTRIBUTE") String attribute,
            @Parameters(
                            index = "2",
                            paramLabel = "VALUE",
                            description =
                                    "An array's items have commas between them. With -, the value is read from standard input, as a secret should be.")
                    String value,
            @Mixin NodeOptions where,
            @Mixin WriteOptions options) {
        requireExact(name);
        String text = typedIn(List.of(value)).get(0);
        try (SelectedNodes nodes = where.open(context)) {
            MBeanBrowser browser = nodes.session().mbeans();
            return write(
                    nodes,
                    options,
                    "Set " + attribute + " of " + name,
                    () -> browser.previewSet(nodes.target(), name, attribute, text),
                    () -> browser.set(nodes.target(), name, attribute, text));
        }
    }

    @Command(
            modelTransformer = DashedValues.class,
            description = "Call an operation, and show each node's answer. This cannot be undone.")
    int call(
            @Parameters(index = "0", paramLabel = "NAME") String name,
            @Parameters(
                            index = "1",
                            paramLabel = "OPERATION",
                            description =
                                    "Its name, or its signature such as 'getThreadInfo(long,int)'. See 'mbean get NAME --operations'.")
                    String operation,
            @Parameters(
                            index = "2..*",
                            arity = "0..*",
                            paramLabel = "ARGUMENT",
                            description =
                                    "An array's items have commas between them. One argument may be -, and is then read from standard input.")
                    @Nullable
                    List<String> given,
            @Mixin NodeOptions where,
            @Mixin WriteOptions options) {
        requireExact(name);
        List<String> arguments = typedIn(requireNonNullElse(given, List.of()));
        try (SelectedNodes nodes = where.open(context, Actions.DEFAULT_TIMEOUT)) {
            MBeanBrowser browser = nodes.session().mbeans();
            return write(
                    nodes,
                    options,
                    "Call " + operation + " of " + name,
                    () -> browser.previewCall(nodes.target().capped(), name, operation, arguments),
                    () -> browser.call(nodes.target(), name, operation, arguments));
        }
    }

    private int listValues(SelectedNodes nodes, String name, List<String> wanted, boolean json) {
        boolean pattern = MBeanFinder.isPattern(name);
        Map<String, List<MBeanValue>> answers = nodes.withWarnings(
                nodes.readWithoutCatchUp(nodes.session().mbeans().values(nodes.target(), name, wanted)));
        NodeTable<MBeanValue> table = AttributeTable.join(answers);
        List<MBeanValue> all = answers.values().stream().flatMap(List::stream).toList();
        List<String> unanswered = wanted.stream()
                .filter(text -> all.stream().noneMatch(value -> answers(value, text)))
                .toList();
        Optional<String> missing = answers.isEmpty() || (!all.isEmpty() && unanswered.isEmpty())
                ? Optional.empty()
                : whatIsMissing(nodes, name, pattern, unanswered);
        int status = nodes.list(
                answers,
                () -> MBeanOutput.valuesAsJson(table),
                () -> MBeanOutput.values(table, pattern),
                missing.orElse("This MBean has no attribute. For its operations, add --operations."));
        if (!all.isEmpty() || json) {
            missing.ifPresent(context.terminal()::warn);
        }
        // Among all of an MBean's attributes, some that cannot be read are usual.
        boolean askedInVain =
                !wanted.isEmpty() && all.stream().anyMatch(value -> value.kind() == MBeanValue.Kind.PROBLEM);
        return missing.isPresent() || askedInVain ? ExitStatus.FAILED : status;
    }

    private int listOperations(SelectedNodes nodes, String name) {
        Map<String, Optional<MBeanDescription>> answers =
                nodes.readWithoutCatchUp(nodes.session().mbeans().description(nodes.target(), name));
        if (!answers.isEmpty() && answers.values().stream().allMatch(Optional::isEmpty)) {
            throw new CatbellException(noSuchMBean(nodes, name));
        }
        NodeTable<MBeanOperation> table = Descriptions.operations(answers);
        return nodes.list(
                answers,
                () -> MBeanOutput.operationsAsJson(table),
                () -> MBeanOutput.operations(table),
                "This MBean has no operation.");
    }

    /** Asks only a protected environment's question once some node has found the write to be in order. */
    private int write(
            SelectedNodes nodes,
            WriteOptions options,
            String what,
            Supplier<Results<String>> preview,
            Supplier<Results<String>> write) {
        if (!options.dryRun()) {
            nodes.session().fleet().requireWritable();
        }
        Results<String> results = preview.get();
        boolean goesAhead = !options.dryRun() && !results.values().isEmpty();
        if (goesAhead) {
            nodes.confirm(options, what + " on " + nodes.target().describe() + ", which cannot be undone");
            results = nodes.last(write);
        }
        int status = nodes.report(results, answer -> answer, (json, answer) -> json.and("answer", answer));
        if (!results.values().isEmpty()) {
            context.terminal().warn(MBeanBrowser.CANNOT_BE_UNDONE);
        }
        return status;
    }

    /** Empty if nothing is: the MBean is there, and has no attribute at all. */
    private static Optional<String> whatIsMissing(
            SelectedNodes nodes, String name, boolean pattern, List<String> attributes) {
        if (pattern) {
            return Optional.of("No MBean that matches " + name + " has "
                    + (attributes.isEmpty() ? "any attribute" : String.join(", ", attributes))
                    + ". See 'catbell mbean list'.");
        }
        Target target = nodes.target();
        List<MBeanDescription> found = nodes
                .session()
                .fleet()
                .read(target, nodes.session().mbeans().description(target, name))
                .values()
                .values()
                .stream()
                .flatMap(Optional::stream)
                .toList();
        if (found.isEmpty()) {
            return Optional.of(noSuchMBean(nodes, name));
        }
        List<String> known =
                found.get(0).attributes().stream().map(MBeanAttribute::name).toList();
        return attributes.stream()
                .map(wanted -> known.stream()
                        .filter(attribute -> AttributeChoice.leadsInto(attribute, wanted))
                        .findFirst()
                        .map(attribute -> attribute + " has no part '" + wanted
                                + "'. Ask for the whole attribute to see its parts.")
                        .orElse("The MBean has no attribute '" + wanted + "'." + Spelling.didYouMean(wanted, known)))
                .reduce((first, second) -> first + "\n" + second);
    }

    private static String noSuchMBean(SelectedNodes nodes, String name) {
        List<String> known =
                nodes
                        .session()
                        .fleet()
                        .read(nodes.target(), nodes.session().mbeans().names())
                        .values()
                        .values()
                        .stream()
                        .flatMap(listing -> listing.value().names().stream())
                        .distinct()
                        .toList();
        return "No node that answered has the MBean " + name + "." + Spelling.didYouMean(name, known)
                + " See 'catbell mbean list'.";
    }

    private static boolean answers(MBeanValue value, String wanted) {
        return AttributeChoice.isAtOrBelow(value.path(), wanted)
                || (value.kind() == MBeanValue.Kind.PROBLEM
                        && (value.label().isEmpty() || AttributeChoice.leadsInto(value.label(), wanted)));
    }

    private static void requireExact(String name) {
        if (UsageException.checking(() -> MBeanFinder.isPattern(name))) {
            throw new UsageException("This takes one MBean, so name it without a pattern. See 'catbell mbean list'.");
        }
    }

    /** Values may begin with a dash, so a mistyped option would otherwise be sent to the MBean. */
    private List<String> typedIn(List<String> given) {
        given.stream().filter(text -> text.matches("--[a-z-]+")).findFirst().ifPresent(option -> {
            throw new UsageException(
                    "There is no option " + option + " here. To send it as a value, give - and pipe it in.");
        });
        if (Collections.frequency(given, FROM_INPUT) > 1) {
            throw new UsageException("Only one argument can be read from standard input.");
        }
        return given.stream()
                .map(text -> text.equals(FROM_INPUT) ? context.terminal().readSecret("Value") : text)
                .toList();
    }
}
