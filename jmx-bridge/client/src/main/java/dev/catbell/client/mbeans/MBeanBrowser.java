package dev.catbell.client.mbeans;

import dev.catbell.api.mbeans.MBeanAttribute;
import dev.catbell.api.mbeans.MBeanDescription;
import dev.catbell.api.mbeans.MBeanListing;
import dev.catbell.api.mbeans.MBeanOperation;
import dev.catbell.api.mbeans.MBeanParameter;
import dev.catbell.api.mbeans.MBeanValue;
import dev.catbell.api.mbeans.MBeansMXBean;
import dev.catbell.api.mbeans.ReadableMBeansMXBean;
import dev.catbell.client.connect.Connection;
import dev.catbell.client.connect.NodeRefusal;
import dev.catbell.client.mbeans.internal.Signatures;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.JvmCall;
import dev.catbell.client.nodes.Node;
import dev.catbell.client.nodes.Observed;
import dev.catbell.client.nodes.Results;
import dev.catbell.client.nodes.Target;
import dev.catbell.common.CatbellException;
import dev.catbell.common.mbeans.MBeanFinder;
import dev.catbell.common.mbeans.MBeanMasks;
import dev.catbell.common.mbeans.TypedText;
import dev.catbell.common.secrets.Secrets;
import dev.catbell.common.text.Spelling;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * Reads, sets and calls the MBeans of one environment's nodes. A node's listener does the work where it can, so that
 * secrets are masked before they leave the node and writes are journalled. Any other JVM at a JMX address is called
 * directly, and masked here.
 */
public final class MBeanBrowser implements AutoCloseable {
    /** What every face says about a write. */
    public static final String CANNOT_BE_UNDONE = "This cannot be undone.";

    /** A reading begins attributes for two such parts of its deadline, waits a third, and needs the last to answer. */
    private static final int PARTS_OF_THE_DEADLINE = 4;

    private final Fleet fleet;
    private final String author;
    private final Map<String, DirectMBeans> direct = new ConcurrentHashMap<>();

    public MBeanBrowser(Fleet fleet, String author) {
        this.fleet = fleet;
        this.author = author;
    }

    /** Lists a node's MBeans; for {@link Fleet#read}. */
    public JvmCall<Observed<MBeanListing>> names() {
        return node -> {
            MBeanListing listing = ask(node, ReadableMBeansMXBean::list);
            List<String> caveats = new ArrayList<>();
            if (!listing.domains().isEmpty()) {
                caveats.add("Without JMX it shows only the domains " + String.join(", ", listing.domains())
                        + ". The listener's attribute readableDomains adds others.");
            }
            if (listing.total() > listing.names().size()) {
                caveats.add("Only the first " + listing.names().size() + " of its " + listing.total()
                        + " MBeans are listed.");
            }
            return new Observed<>(listing, caveats);
        };
    }

    /** Describes an MBean, if the node has it; for {@link Fleet#read} with this target. */
    public JvmCall<Optional<MBeanDescription>> description(Target target, String name) {
        return node -> ask(node, mbeans -> mbeans.describe(name, patience(target))).stream()
                .findFirst();
    }

    /**
     * Reads the attributes of the MBeans that match a name or a pattern; for {@link Fleet#read} with this target.
     *
     * @param attributes in any letter case, or parts of them such as {@code HeapMemoryUsage.used}; empty for all
     */
    public JvmCall<Observed<List<MBeanValue>>> values(Target target, String name, List<String> attributes) {
        boolean anyDomain = MBeanFinder.parse(name).isDomainPattern();
        return node -> new Observed<>(
                ask(node, mbeans -> mbeans.read(name, attributes, patience(target))),
                anyDomain && !overJmx(node)
                        ? List.of(
                                "Without JMX, a pattern matches only in Catbell's domains and those in readableDomains.")
                        : List.of());
    }

    /** Checks on each targeted node that {@link #set} can be sent, and changes nothing. */
    public Results<String> previewSet(Target target, String name, String attribute, String value) {
        JvmCall<String> preview = node -> {
            String found = attributeToSet(node, target, name, attribute, value);
            boolean secret = MBeanMasks.isSecretAttribute(MBeanFinder.parse(name), found);
            return "would set " + found + " to " + (secret ? Secrets.MASK : Secrets.mask(found, value));
        };
        return fleet.read(target, preview);
    }

    /**
     * Sets an attribute on the targeted nodes, and gives each node's values before and after. It cannot be undone.
     *
     * @throws CatbellException if the environment is read-only
     */
    public Results<String> set(Target target, String name, String attribute, String value) {
        JvmCall<String> write = node -> {
            String found = attributeToSet(node, target, name, attribute, value);
            return write(node, mbeans -> mbeans.write(name, found, value, author));
        };
        return fleet.write(target, write);
    }

    /** Checks on each targeted node that {@link #call} can be sent, and changes nothing. */
    public Results<String> previewCall(Target target, String name, String operation, List<String> arguments) {
        JvmCall<String> preview = node ->
                "would call " + Signatures.of(Signatures.choose(toWrite(node, target, name), operation, arguments));
        return fleet.read(target, preview);
    }

    /**
     * Calls an operation on the targeted nodes, and gives each node's answer. It cannot be undone.
     *
     * @param operation its name or, to choose among several of that name, its signature such as {@code getThreadInfo(long,int)}
     * @param arguments as text; an array's items have commas between them, and a last array may be left out
     * @throws CatbellException if the environment is read-only
     */
    public Results<String> call(Target target, String name, String operation, List<String> arguments) {
        JvmCall<String> write = node -> {
            MBeanOperation chosen = Signatures.choose(toWrite(node, target, name), operation, arguments);
            List<String> types =
                    chosen.parameters().stream().map(MBeanParameter::type).toList();
            return write(
                    node,
                    mbeans -> mbeans.call(name, chosen.name(), types, Signatures.completed(chosen, arguments), author));
        };
        return fleet.write(target, write);
    }

    /** Ends the reads that still wait for an attribute. */
    @Override
    public void close() {
        for (DirectMBeans mbeans : direct.values()) {
            mbeans.close();
        }
    }

    /** The JDK's readonly role may call no operation, not even the listener's reading ones. */
    private <T> T ask(Node node, Function<ReadableMBeansMXBean, T> question) {
        if (!overJmx(node)) {
            return askOverJolokia(node.bean(ReadableMBeansMXBean.class), question);
        }
        return node.lacksListener()
                ? question.apply(direct(node))
                : Node.operationOrAttribute(
                        () -> question.apply(node.bean(MBeansMXBean.class)), () -> question.apply(direct(node)));
    }

    /** An earlier listener takes an operation that it does not know for a write, and may refuse it as one. */
    private static <T> T askOverJolokia(ReadableMBeansMXBean mbeans, Function<ReadableMBeansMXBean, T> question) {
        try {
            return question.apply(mbeans);
        } catch (NodeRefusal refusal) {
            if (refusal.missing()
                    || (refusal.forbidden()
                            && Node.ifSupported(mbeans::getDomains).isEmpty())) {
                throw new CatbellException(
                        "Its listener is too old to show MBeans over HTTP or the relay."
                                + " Update it with 'catbell install DIR', or connect over JMX.",
                        refusal);
            }
            throw refusal;
        }
    }

    /** A listener's refusal is final. Only its absence leads to the direct way. */
    private String write(Node node, Function<MBeansMXBean, String> write) {
        if (node.lacksListener()) {
            return write.apply(direct(node)) + "\nNot journalled, because this JVM has no listener.";
        }
        return Node.ifSupported(() -> write.apply(node.bean(MBeansMXBean.class)))
                .orElseGet(
                        () -> write.apply(direct(node)) + "\nNot journalled, because this node's listener is too old.");
    }

    private MBeanDescription toWrite(Node node, Target target, String name) {
        if (!overJmx(node)) {
            throw new CatbellException(
                    "Over HTTP, the relay and a container's pipe, MBeans can only be read. Connect to this node over JMX.");
        }
        // A listener of an earlier release is never asked, and so could not refuse.
        if (!node.lacksListener() && node.status().readOnly()) {
            throw new CatbellException(
                    "This node is read-only. To change it, remove the listener's readOnly attribute and restart.");
        }
        return description(target, name)
                .apply(node)
                .orElseThrow(() -> new CatbellException("This node has no MBean " + name + "."
                        + Spelling.didYouMean(
                                name, ask(node, ReadableMBeansMXBean::list).names())));
    }

    private String attributeToSet(Node node, Target target, String name, String wanted, String value) {
        List<MBeanAttribute> all = toWrite(node, target, name).attributes();
        MBeanAttribute attribute = all.stream()
                .filter(candidate -> candidate.name().equalsIgnoreCase(wanted))
                .max(Comparator.comparing(candidate -> candidate.name().equals(wanted)))
                .orElseThrow(() -> new CatbellException("The MBean has no attribute '" + wanted + "'."
                        + Spelling.didYouMean(
                                wanted, all.stream().map(MBeanAttribute::name).toList())));
        if (!attribute.writable()) {
            throw new CatbellException(
                    attribute.name() + " can only be read. 'catbell mbean get' marks the attributes that can be set.");
        }
        TypedText.parse(attribute.name(), attribute.type(), value);
        return attribute.name();
    }

    private DirectMBeans direct(Node node) {
        Connection connection = node.connection();
        return direct.compute(node.address().id(), (id, kept) -> {
            if (kept != null && kept.uses(connection)) {
                return kept;
            }
            if (kept != null) {
                kept.close();
            }
            return new DirectMBeans(connection);
        });
    }

    private static boolean overJmx(Node node) {
        return node.connection().mbeanServer().isPresent();
    }

    private static long patience(Target target) {
        return Math.max(1, target.timeout().toMillis() / PARTS_OF_THE_DEADLINE);
    }
}
