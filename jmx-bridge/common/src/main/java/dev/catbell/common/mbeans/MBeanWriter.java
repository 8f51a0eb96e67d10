package dev.catbell.common.mbeans;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.common.CatbellException;
import dev.catbell.common.secrets.Secrets;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.management.Attribute;
import javax.management.JMException;
import javax.management.JMRuntimeException;
import javax.management.MBeanAttributeInfo;
import javax.management.MBeanOperationInfo;
import javax.management.MBeanParameterInfo;
import javax.management.MBeanServerConnection;

/** Sets attributes and calls operations with values that were typed in, and tells the outcome as masked text. */
public final class MBeanWriter {
    private static final int LONGEST_ANSWER = 1_000_000;
    private static final int MOST_ITEMS_NAMED = 20;

    private final MBeanServerConnection server;
    private final MBeanReader reader;
    private final MBeanReader.Terms terms;
    private final BiConsumer<String, String> journal;

    /** {@code journal} gets the MBean's name, and what was done to it. Both are masked. */
    public MBeanWriter(
            MBeanServerConnection server,
            MBeanReader reader,
            MBeanReader.Terms terms,
            BiConsumer<String, String> journal) {
        this.server = server;
        this.reader = reader;
        this.terms = terms;
        this.journal = journal;
    }

    /**
     * Sets an attribute, and gives its values before and after as they were read from the MBean.
     *
     * @throws IOException if the connection broke, so that the outcome is unknown
     */
    public String set(String name, String attributeName, String text) throws IOException, InterruptedException {
        MBeanFinder.Found mbean = find(name);
        MBeanAttributeInfo attribute = Stream.of(
                        reader.info(mbean.real(), terms).getAttributes())
                .filter(candidate -> candidate.getName().equals(attributeName) && candidate.isWritable())
                .findFirst()
                .orElseThrow(() -> new CatbellException(
                        mbean.shown() + " has no attribute '" + attributeName + "' that can be set."));
        Optional<Class<?>> items =
                ItemTypes.of(server, mbean.real(), "set" + attributeName, List.of(attribute.getType()), 0);
        if (items.isEmpty() && TypedText.isCollection(attribute.getType())) {
            // Items of the wrong type would be kept, and fail only when the application uses them.
            throw new CatbellException(attributeName + " is a " + TypedText.simpleName(attribute.getType())
                    + ", and Catbell cannot tell the type of its items, so it was not set.");
        }
        Object value = TypedText.parse(attributeName, attribute.getType(), items.orElse(String.class), text);
        boolean secret = MBeanMasks.isSecretAttribute(mbean.real(), attributeName);
        List<ValuePart> before = reader.value(mbean, attribute, terms).parts();
        try {
            server.setAttribute(mbean.real(), new Attribute(attributeName, value));
        } catch (JMException | JMRuntimeException e) {
            String why = masked(MBeanFailures.thrown(e, true), secret ? List.of(text) : List.of());
            journal.accept(mbean.shown(), attributeName + " failed: " + why);
            throw new CatbellException("Setting " + attributeName + " failed with " + why);
        }
        List<ValuePart> after = reader.value(mbean, attribute, terms).parts();
        List<ValuePart> given = ValueUnfolder.unfold(attributeName, value, secret, terms.masks(), LONGEST_ANSWER);
        String outcome = attributeName + ": " + inOneLine(before) + " -> " + inOneLine(after);
        if (after.get(0).kind() == ValuePart.Kind.PROBLEM) {
            outcome = attributeName + " was set to " + inOneLine(given) + ", but cannot be read back. "
                    + after.get(0).text();
        } else if (!after.equals(given)) {
            outcome += " (it reads back differently from the " + inOneLine(given) + " that was set)";
        }
        journal.accept(mbean.shown(), outcome);
        return outcome;
    }

    /**
     * Calls the operation that has these parameter types, and gives its answer.
     *
     * @throws IOException if the connection broke or the answer cannot be transferred, so that the outcome is unknown
     */
    public String call(String name, String operationName, List<String> types, List<String> texts)
            throws IOException, InterruptedException {
        MBeanFinder.Found mbean = find(name);
        MBeanOperationInfo operation = Stream.of(
                        reader.info(mbean.real(), terms).getOperations())
                .filter(candidate -> candidate.getName().equals(operationName)
                        && Stream.of(candidate.getSignature())
                                .map(MBeanParameterInfo::getType)
                                .toList()
                                .equals(types))
                .findFirst()
                .orElseThrow(() -> new CatbellException(
                        mbean.shown() + " has no operation '" + operationName + "' with these parameters."));
        if (texts.size() != types.size()) {
            throw new CatbellException(
                    operationName + " takes " + types.size() + " arguments, not " + texts.size() + ".");
        }
        Object[] arguments = new Object[texts.size()];
        List<String> secrets = new ArrayList<>();
        StringJoiner call = new StringJoiner(", ", operationName + "(", ")");
        // In getProperty("db.password") and setProperty("db.password", x), what follows the key is the secret.
        boolean aboutASecret = MBeanMasks.isSecretName(operationName);
        for (int index = 0; index < arguments.length; index++) {
            String parameter = requireNonNullElse(operation.getSignature()[index].getName(), "");
            String text = texts.get(index);
            Class<?> items = ItemTypes.of(server, mbean.real(), operationName, types, index)
                    .orElse(String.class);
            arguments[index] = TypedText.parse(parameter, types.get(index), items, text);
            boolean secret = aboutASecret || MBeanMasks.isSecretName(parameter);
            if (secret) {
                secrets.add(text);
            }
            call.add(secret ? Secrets.MASK : terms.masks().inside(parameter, text));
            aboutASecret |= !secret && text.matches("[\\w.-]+") && terms.masks().isSecretProperty(text);
        }
        // Noted first, because the operation may never return, or may stop the server.
        journal.accept(mbean.shown(), call.toString());
        try {
            Object answer = server.invoke(mbean.real(), operationName, arguments, types.toArray(String[]::new));
            return answer == null
                            && "void".equalsIgnoreCase(operation.getReturnType().replace("java.lang.", ""))
                    ? "Done."
                    : withoutSecrets(
                            inLines(ValueUnfolder.unfold("", answer, aboutASecret, terms.masks(), LONGEST_ANSWER)),
                            secrets);
        } catch (JMException | JMRuntimeException e) {
            String why = masked(MBeanFailures.thrown(e, true), secrets);
            journal.accept(mbean.shown(), call + " failed: " + why);
            throw new CatbellException(operationName + " failed with " + why);
        }
    }

    /** Why the answer to a write could not be deserialized; empty if the connection itself broke. */
    public static Optional<String> untransferable(IOException failure) {
        return MBeanFailures.untransferable(failure);
    }

    private MBeanFinder.Found find(String name) throws IOException {
        return reader.finder(terms)
                .one(name)
                .orElseThrow(() -> new CatbellException("This node has no MBean " + name + "."));
    }

    private String masked(String text, List<String> secrets) {
        return terms.masks().inside("", withoutSecrets(text, secrets));
    }

    /** An MBean may well repeat a secret that it was given. */
    private static String withoutSecrets(String text, List<String> secrets) {
        String masked = text;
        for (String secret : secrets) {
            masked = secret.isBlank() ? masked : masked.replace(secret, Secrets.MASK);
        }
        return masked;
    }

    private static String inOneLine(List<ValuePart> parts) {
        ValuePart whole = parts.get(0);
        return switch (whole.kind()) {
            case PROBLEM -> "(not read)";
            case GROUP ->
                parts.size() > MOST_ITEMS_NAMED
                        ? whole.text()
                        : parts.stream().skip(1).map(ValuePart::text).toList().toString();
            default -> whole.text().isEmpty() ? "\"\"" : whole.text();
        };
    }

    /** A group gets a line only where its parts do not tell all: it is empty, or was cut. */
    private static String inLines(List<ValuePart> parts) {
        String lines = parts.stream()
                .filter(part ->
                        part.kind() != ValuePart.Kind.GROUP || part.text().matches("0 items|.* shown"))
                .map(part ->
                        (part.path().size() == 1 ? "" : part.label().replaceFirst("^\\.", "") + ": ") + part.text())
                .collect(Collectors.joining("\n"));
        return parts.size() > 1 && lines.length() > LONGEST_ANSWER
                ? lines.substring(0, LONGEST_ANSWER) + "… (cut after " + LONGEST_ANSWER + " characters)"
                : lines;
    }
}
