package dev.catbell.client.env;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.client.connect.ExecAddress;
import dev.catbell.client.connect.NodeAddress;
import dev.catbell.common.CatbellException;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * A named set of nodes. It holds no secret, so it can be shared.
 *
 * @param nodes addresses: {@code HOST:PORT}, a JMX service URL, the URL of a node's HTTP entry, or a workload's
 * @param user the JMX user; empty where JMX asks for none
 * @param tls whether JMX must use TLS
 * @param certificate a PEM or DER file to trust in place of Java's authorities; or empty
 */
public record Environment(
        String name, List<String> nodes, String user, boolean tls, String certificate, Access access) {
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}._ -]{0,63}");
    private static final String LOCAL_NAME = "local";

    /** The nodes that run on this machine. */
    public static final Environment LOCAL = new Environment(LOCAL_NAME, List.of(), "", false, "", Access.OPEN);

    /** What the app may do there. */
    public enum Access {
        OPEN,
        /** Each write is confirmed first. */
        PROTECTED,
        READ_ONLY
    }

    /** Checks the name and the addresses. What a file leaves out gets its default. */
    public Environment {
        name = composed(requireNonNullElse(name, "").strip());
        nodes = requireNonNullElse(nodes, List.<String>of()).stream()
                .map(node -> NodeAddress.parse(requireNonNullElse(node, "")).toString())
                .distinct()
                .toList();
        user = requireNonNullElse(user, "").strip();
        certificate = requireNonNullElse(certificate, "").strip();
        access = requireNonNullElse(access, Access.OPEN);
        if (!NAME.matcher(name).matches()) {
            throw new CatbellException("'" + name
                    + "' cannot name an environment. Use up to 64 letters, digits, spaces, dots and dashes.");
        }
    }

    /** Whether its nodes are discovered on this machine. */
    public boolean discovered() {
        return name.equalsIgnoreCase(LOCAL_NAME);
    }

    /** Whether a password or token is needed to connect. */
    public boolean needsSecret() {
        return !user.isEmpty() || nodes.stream().anyMatch(node -> NodeAddress.parse(node) instanceof NodeAddress.Http);
    }

    /** Throws {@link CatbellException} if it is read-only. */
    public void requireWritable() {
        if (access == Access.READ_ONLY) {
            throw new CatbellException("The environment '" + name + "' is marked read-only, so nothing was changed."
                    + " To write to it, save it again without that mark.");
        }
    }

    /** Whether an address may lead to one of its nodes, however that is spelled. */
    public boolean mayInclude(NodeAddress address) {
        return nodes.stream()
                .map(NodeAddress::parse)
                .anyMatch(own -> (own instanceof ExecAddress workload && address instanceof ExecAddress other)
                        ? workload.mayOverlap(other)
                        : alike(own).equals(alike(address)));
    }

    /** Whether any of its workloads {@linkplain ExecAddress#attachesByItself attaches new members}. */
    public boolean attachesByItself() {
        return nodes.stream()
                .anyMatch(
                        node -> NodeAddress.parse(node) instanceof ExecAddress workload && workload.attachesByItself());
    }

    /** The same environment, in which all workloads attach new members, or none does. */
    public Environment attachingByItself(boolean wanted) {
        List<String> changed = nodes.stream()
                .map(node -> NodeAddress.parse(node) instanceof ExecAddress workload
                        ? workload.attachingByItself(wanted).toString()
                        : node)
                .toList();
        Environment result = new Environment(name, changed, user, tls, certificate, access);
        if (wanted && (access == Access.READ_ONLY || !result.attachesByItself())) {
            throw new CatbellException(
                    access == Access.READ_ONLY
                            ? "A read-only environment attaches nothing. Choose one or the other."
                            : "Only containers, pods and SSH hosts can be attached, and the environment has none.");
        }
        return result;
    }

    /** One spelling for the names of a tunnel's end, and for letter case. */
    private static String alike(NodeAddress address) {
        return address.toString()
                .toLowerCase(Locale.ROOT)
                .replaceAll("(^|/)(localhost|\\[::1])(?=[:/])", "$1127.0.0.1");
    }

    /** A name in ASCII is spared the loading of Unicode's tables. */
    private static String composed(String name) {
        return StandardCharsets.US_ASCII.newEncoder().canEncode(name)
                ? name
                : Normalizer.normalize(name, Normalizer.Form.NFC);
    }
}
