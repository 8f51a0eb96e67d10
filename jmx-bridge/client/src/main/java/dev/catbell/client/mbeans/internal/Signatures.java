package dev.catbell.client.mbeans.internal;

import dev.catbell.api.mbeans.MBeanDescription;
import dev.catbell.api.mbeans.MBeanOperation;
import dev.catbell.api.mbeans.MBeanParameter;
import dev.catbell.common.CatbellException;
import dev.catbell.common.mbeans.TypedText;
import dev.catbell.common.text.Spelling;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes operations as a programmer would, and finds the one that a user means. */
public final class Signatures {
    private Signatures() {}

    /** Such as {@code getThreadInfo(long,int)}. */
    public static String of(MBeanOperation operation) {
        return operation.parameters().stream()
                .map(parameter -> TypedText.simpleName(parameter.type()))
                .collect(Collectors.joining(",", operation.name() + "(", ")"));
    }

    /** The same with the names of the parameters, where they have any: {@code findChild(String name)}. */
    public static String withNames(MBeanOperation operation) {
        return operation.parameters().stream()
                .map(parameter -> TypedText.simpleName(parameter.type())
                        + (parameter.name().matches("((p|param)\\d+)?") ? "" : " " + parameter.name()))
                .collect(Collectors.joining(", ", operation.name() + "(", ")"));
    }

    /**
     * The one operation that has this name or signature, and that the arguments fit.
     *
     * @throws CatbellException if there is none, or several
     */
    public static MBeanOperation choose(MBeanDescription mbean, String wanted, List<String> arguments) {
        // A signature may be copied from a listing, with the names of its parameters.
        String written =
                wanted.strip().replaceAll("(?<=[\\w\\]]) +\\w+ *(?=[,)])", "").replace(" ", "");
        List<MBeanOperation> named = preferring(
                mbean.operations().stream()
                        .filter(operation -> operation.name().equalsIgnoreCase(written)
                                || of(operation).equalsIgnoreCase(written))
                        .toList(),
                operation -> operation.name().equals(written) || of(operation).equals(written));
        if (named.isEmpty()) {
            List<String> known = mbean.operations().stream()
                    .map(operation -> written.contains("(") ? of(operation) : operation.name())
                    .toList();
            throw new CatbellException("The MBean has no operation '" + wanted + "'."
                    + Spelling.didYouMean(written, known) + " 'catbell mbean get NAME --operations' lists them.");
        }
        List<MBeanOperation> counted = preferring(
                named.stream()
                        .filter(operation -> completed(operation, arguments).size()
                                == operation.parameters().size())
                        .toList(),
                operation -> operation.parameters().size() == arguments.size());
        if (counted.isEmpty()) {
            throw new CatbellException("With " + arguments.size() + (arguments.size() == 1 ? " argument" : " arguments")
                    + " it fits none of: "
                    + named.stream().map(Signatures::withNames).collect(Collectors.joining(", ")) + ".");
        }
        List<MBeanOperation> fitting = counted.stream()
                .filter(operation -> misfit(operation, arguments).isEmpty())
                .toList();
        if (fitting.isEmpty()) {
            throw misfit(counted.get(0), arguments).orElseThrow();
        }
        // One number fits long and long[] alike, and means the first.
        List<String> best =
                preferring(fitting, operation -> operation.parameters().stream().noneMatch(Signatures::isList)).stream()
                        .map(Signatures::of)
                        .distinct()
                        .toList();
        if (best.size() > 1) {
            throw new CatbellException(
                    "The arguments fit several operations. Name one of " + String.join(", ", best) + ".");
        }
        return fitting.stream()
                .filter(operation -> of(operation).equals(best.get(0)))
                .findFirst()
                .orElseThrow();
    }

    /** The arguments, with an empty array or list for a last one that was left out, as the JVM's diagnostic commands take. */
    public static List<String> completed(MBeanOperation operation, List<String> arguments) {
        List<MBeanParameter> parameters = operation.parameters();
        return arguments.size() == parameters.size() - 1 && isList(parameters.get(arguments.size()))
                ? Stream.concat(arguments.stream(), Stream.of("")).toList()
                : arguments;
    }

    private static Optional<CatbellException> misfit(MBeanOperation operation, List<String> arguments) {
        List<String> texts = completed(operation, arguments);
        try {
            for (int index = 0; index < texts.size(); index++) {
                MBeanParameter parameter = operation.parameters().get(index);
                TypedText.parse(parameter.name(), parameter.type(), texts.get(index));
            }
            return Optional.empty();
        } catch (CatbellException e) {
            return Optional.of(e);
        }
    }

    private static boolean isList(MBeanParameter parameter) {
        return TypedText.syntaxOf(parameter.type()).equals(Optional.of(TypedText.Syntax.LIST));
    }

    /** Those that pass the test or, if none does, all. */
    private static List<MBeanOperation> preferring(List<MBeanOperation> all, Predicate<MBeanOperation> test) {
        List<MBeanOperation> passing = all.stream().filter(test).toList();
        return passing.isEmpty() ? all : passing;
    }
}
