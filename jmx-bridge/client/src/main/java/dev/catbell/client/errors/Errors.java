package dev.catbell.client.errors;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.catbell.client.changes.Edit;
import dev.catbell.client.table.NodeTable;
import dev.catbell.common.CatbellException;
import dev.catbell.common.endpoints.RestrictionList;
import dev.catbell.common.errors.ErrorAttribute;
import dev.catbell.common.errors.ErrorHandling;
import dev.catbell.common.errors.ErrorRuleKey;
import dev.catbell.common.errors.ErrorRules;
import dev.catbell.common.errors.ErrorSetting;
import dev.catbell.common.text.Spelling;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** How several nodes answer each exception, as one extension's resolver sees it. */
public final class Errors {
    private static final NodeTable.Layout<ErrorHandling> LAYOUT = new NodeTable.Layout<>(
            handling -> handling.exception().equals(ErrorRuleKey.DEFAULT) ? "" : handling.exception(),
            handling -> handling.settings().stream().map(ErrorSetting::value).toList(),
            handling -> Stream.of(
                    handling.exception(),
                    handling.type(),
                    handling.status().value(),
                    handling.formatter().value()),
            handling -> false);

    private final Map<String, NodeErrorRules> byNode;
    private final String extension;

    /** A property that has no effect, or not the intended one. */
    public record Flag(String property, String why) {}

    /** With an empty {@code extension}, that of the nodes' own resolver counts. */
    public Errors(Map<String, NodeErrorRules> byNode, String extension) {
        this.byNode = byNode;
        List<String> known = extensions(byNode);
        boolean stock = known.isEmpty() || known.contains(RestrictionList.DEFAULT_PREFIX);
        this.extension = !extension.isEmpty() ? extension : stock ? RestrictionList.DEFAULT_PREFIX : known.get(0);
    }

    /** The extension whose view this is. */
    public String extension() {
        return extension;
    }

    /** The extension names of the nodes' resolvers. */
    public List<String> extensions() {
        return extensions(byNode);
    }

    /** DEFAULT, and each exception that some rule names. */
    public NodeTable<ErrorHandling> table() {
        Set<String> exceptions = new TreeSet<>(Set.of(ErrorRuleKey.DEFAULT));
        byNode.values()
                .forEach(node -> node.keys()
                        .filter(key ->
                                (key.extension().isEmpty() || key.extension().equals(extension))
                                        && key.whyNeverRead(List.of()).isEmpty())
                        .forEach(key -> exceptions.add(key.exception())));
        return tableOf(exceptions);
    }

    /** One exception, which need not have a rule. It may be given with its package, or by its type in a reply. */
    public NodeTable<ErrorHandling> explain(String exception) {
        String simple = exception.strip().replaceFirst(".*[.$]", "");
        List<ErrorHandling> known =
                table().rows().stream().map(NodeTable.Row::first).toList();
        String name = known.stream()
                .filter(handling -> handling.exception().equalsIgnoreCase(simple)
                        || handling.type().equalsIgnoreCase(simple))
                .map(ErrorHandling::exception)
                .min(Comparator.comparing(found -> !found.equals(simple)))
                .orElse(simple);
        return tableOf(Set.of(name));
    }

    /** A warning if no rule names this exception, whose name may then be mistyped. */
    public Optional<String> whyDefault(String exception) {
        List<String> named =
                table().rows().stream().map(row -> row.first().exception()).toList();
        return named.contains(exception)
                ? Optional.empty()
                : Optional.of("No rule names " + exception + " so far, so DEFAULT holds for it."
                        + Spelling.didYouMean(exception, named));
    }

    /** The rules that can never match, and those with a bad value. */
    public List<Flag> flags() {
        Set<Flag> flags = new LinkedHashSet<>();
        byNode.values()
                .forEach(node -> node.keys()
                        .forEach(key -> key.whyNeverRead(node.extensions())
                                .or(() -> badValue(key, node.properties().getOrDefault(key.property(), "")))
                                .ifPresent(why -> flags.add(new Flag(key.property(), why)))));
        return List.copyOf(flags);
    }

    /**
     * The edit that gives one exception a new value. It sets the property that is looked up first, so it always takes effect.
     *
     * @throws CatbellException if the attribute takes no such value
     */
    public Edit edit(String exception, ErrorAttribute attribute, String value) {
        String checked = attribute
                .read(value)
                .orElseThrow(() -> new CatbellException(
                        "'" + value + "' is no value for " + attribute.key() + ". Give " + attribute.expected() + "."));
        return Edit.config(
                new ErrorRules(key -> null, extension)
                        .candidates(exception, attribute)
                        .get(0),
                checked);
    }

    /** The body that a caller would get, as JSON or XML, if the exception had the given message. */
    public static String preview(ErrorHandling handling, String ownMessage, boolean xml) {
        String message = handling.messageFor(ownMessage);
        if (xml) {
            return String.join(
                    "\n",
                    "<errorList>",
                    "  <errors>",
                    "    <message>" + escape(message) + "</message>",
                    "    <type>" + escape(handling.type()) + "</type>",
                    "  </errors>",
                    "</errorList>");
        }
        ObjectNode reply = JsonNodeFactory.instance.objectNode();
        reply.putArray("errors").addObject().put("message", message).put("type", handling.type());
        return reply.toPrettyString();
    }

    private NodeTable<ErrorHandling> tableOf(Set<String> exceptions) {
        Map<String, List<ErrorHandling>> handlings = new LinkedHashMap<>();
        byNode.forEach((name, node) -> handlings.put(
                name,
                exceptions.stream()
                        .map(new ErrorRules(node.properties()::get, extension)::lookUp)
                        .toList()));
        return LAYOUT.join(handlings);
    }

    private static Optional<String> badValue(ErrorRuleKey key, String value) {
        return ErrorAttribute.ofKey(key.attribute())
                .filter(attribute -> attribute.read(value).isEmpty())
                .map(attribute -> "'" + value + "' is passed over. Give " + attribute.expected() + ".");
    }

    private static List<String> extensions(Map<String, NodeErrorRules> byNode) {
        return byNode.values().stream()
                .flatMap(node -> node.extensions().stream())
                .distinct()
                .sorted()
                .toList();
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}
