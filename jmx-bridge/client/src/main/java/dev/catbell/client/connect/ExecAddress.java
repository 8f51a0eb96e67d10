package dev.catbell.client.connect;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catbell.common.CatbellException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A container, workload or machine that the user's own tool runs a program in. No part of it can be read as an option or
 * by a shell, because each must be a plain name. Only the context is free text, and is passed as part of one argument.
 *
 * @param path what follows the scheme, split at its slashes
 * @param options what follows the question mark
 */
public record ExecAddress(Scheme scheme, List<String> path, Map<String, String> options) implements NodeAddress {
    /** The option that names a context of {@code kubectl} or {@code docker}, or a connection of {@code podman}. */
    public static final String CONTEXT = "context";
    /** The option that names a pod's container. */
    public static final String CONTAINER = "container";
    /** The option that names one of a container's several servers. */
    public static final String PID = "pid";

    private static final String ATTACH = "attach";
    private static final String AUTO = "auto";
    private static final int LONGEST = 1000;

    /** The kinds of address. */
    public enum Scheme {
        DOCKER("CONTAINER", "NAME", CONTEXT, PID),
        PODMAN("CONTAINER", "NAME", CONTEXT, PID),
        COMPOSE("PROJECT[/SERVICE]", "NAME(/NAME)?", CONTEXT),
        K8S(
                "NAMESPACE/KIND/NAME, where KIND is deployment, statefulset, daemonset or pod",
                "NAME/(deployment|statefulset|daemonset|pod)/NAME",
                CONTEXT,
                CONTAINER,
                PID),
        SSH("[USER@]HOST[:PORT][/PID]", "(\\w[\\w.@-]*@)?(NAME|\\[[0-9a-fA-F:.]+])(:[1-9]\\d{0,4})?(/PID)?"),
        WSL("DISTRIBUTION[/PID]", "NAME(/PID)?");

        private final String form;
        private final String pattern;

        @SuppressWarnings("ImmutableEnumChecker") // It is made by List.of.
        private final List<String> options;

        Scheme(String form, String pattern, String... options) {
            this.form = form;
            this.pattern = pattern;
            this.options = List.of(options);
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Checks every part. */
    public ExecAddress {
        path = List.copyOf(path);
        options = Collections.unmodifiableMap(new TreeMap<>(options));
        String joined = String.join("/", path);
        if (joined.length() > LONGEST || !matches(joined, scheme.pattern)) {
            // Between a user and a host it may hold a password.
            String shown =
                    joined.contains("@") || joined.length() > LONGEST ? "This" : "'" + scheme + "://" + joined + "'";
            throw new CatbellException(shown + " is not an address. Write " + scheme + "://" + scheme.form + ".");
        }
        options.forEach((name, value) -> check(scheme, name, value));
    }

    /** An address without options. */
    public static ExecAddress of(Scheme scheme, String... path) {
        return new ExecAddress(scheme, List.of(path), Map.of());
    }

    /** Nothing if the text has another scheme. */
    static Optional<ExecAddress> tryParse(String text) {
        for (Scheme scheme : Scheme.values()) {
            String prefix = scheme + "://";
            if (text.regionMatches(true, 0, prefix, 0, prefix.length())) {
                String[] parts = text.substring(prefix.length()).split("\\?", 2);
                List<String> path =
                        new ArrayList<>(List.of(parts[0].replaceFirst("/$", "").split("/", -1)));
                if (scheme == Scheme.K8S && path.size() == 3) {
                    path.set(1, kind(path.get(1)));
                }
                return Optional.of(new ExecAddress(scheme, path, parts.length == 1 ? Map.of() : options(parts[1])));
            }
        }
        return Optional.empty();
    }

    /** An option's value. */
    public Optional<String> option(String name) {
        return Optional.ofNullable(options.get(name));
    }

    /** The same address with an option; an empty value takes it away. */
    public ExecAddress with(String name, String value) {
        Map<String, String> changed = new HashMap<>(options);
        changed.put(name, value);
        changed.values().remove("");
        return new ExecAddress(scheme, path, changed);
    }

    /** Whether a member without the listener is attached as soon as it is seen. */
    public boolean attachesByItself() {
        return options.containsKey(ATTACH);
    }

    /** The same address with another {@link #attachesByItself}. */
    public ExecAddress attachingByItself(boolean wanted) {
        return with(ATTACH, wanted ? AUTO : "");
    }

    /** Whether it is a machine, on which a server is known by its process id. */
    public boolean isMachine() {
        return scheme == Scheme.SSH || scheme == Scheme.WSL;
    }

    /** The last part of its path. */
    public String name() {
        return path.get(path.size() - 1);
    }

    /** Whether both may lead to one server. Pods and Compose's containers are named after what they belong to. */
    public boolean mayOverlap(ExecAddress other) {
        boolean otherContext = option(CONTEXT).isPresent()
                && other.option(CONTEXT).isPresent()
                && !option(CONTEXT).equals(other.option(CONTEXT));
        return !otherContext && (stem().startsWith(other.stem()) || other.stem().startsWith(stem()));
    }

    @Override
    public Optional<String> presumedName() {
        boolean one = scheme == Scheme.DOCKER
                || scheme == Scheme.PODMAN
                || (scheme == Scheme.K8S && path.get(1).equals("pod"));
        return one ? Optional.of(name()) : Optional.empty();
    }

    @Override
    public String toString() {
        StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");
        options.forEach((name, value) -> query.add(name + "="
                + URLEncoder.encode(value, UTF_8)
                        .replace("+", "%20")
                        .replace("%3A", ":")
                        .replace("%2F", "/")
                        .replace("%40", "@")));
        return scheme + "://" + String.join("/", path) + query;
    }

    private String stem() {
        String stem =
                switch (scheme) {
                    case DOCKER, PODMAN, COMPOSE ->
                        "container " + String.join("-", path).replace('_', '-') + "-";
                    case K8S -> "pod " + path.get(0) + "/" + name() + "-";
                    case SSH, WSL -> scheme + " " + path.get(0).replaceFirst(".*@", "") + "/";
                };
        return stem.toLowerCase(Locale.ROOT);
    }

    /** The spellings that {@code kubectl} takes. */
    private static String kind(String typed) {
        String word = typed.toLowerCase(Locale.ROOT).replaceFirst("\\.apps$", "");
        return switch (word) {
            case "deploy" -> "deployment";
            case "sts" -> "statefulset";
            case "ds" -> "daemonset";
            case "po" -> "pod";
            default -> word.replaceFirst("(deployment|set|pod)s$", "$1");
        };
    }

    private static Map<String, String> options(String query) {
        Map<String, String> options = new HashMap<>();
        for (String pair : query.split("&", -1)) {
            String[] parts = pair.split("=", 2);
            try {
                options.put(
                        parts[0].toLowerCase(Locale.ROOT),
                        parts.length == 1 ? "" : URLDecoder.decode(parts[1].replace("+", "%2B"), UTF_8));
            } catch (IllegalArgumentException e) {
                throw new CatbellException("In an address, write a percent sign as %25.", e);
            }
        }
        return options;
    }

    private static void check(Scheme scheme, String name, String value) {
        if (!name.equals(ATTACH) && !scheme.options.contains(name)) {
            throw new CatbellException(scheme + ":// has no option '" + name + "'. It takes "
                    + String.join(
                            ", ",
                            Stream.concat(scheme.options.stream(), Stream.of(ATTACH))
                                    .toList()) + ".");
        }
        String pattern =
                switch (name) {
                    case ATTACH -> AUTO;
                    case PID -> "PID";
                    case CONTAINER -> "NAME";
                    default -> "\\P{Cc}{1," + LONGEST + "}";
                };
        if (!matches(value, pattern)) {
            throw new CatbellException("The option '" + name + "' of an address takes "
                    + (name.equals(ATTACH) ? "the value auto." : name.equals(PID) ? "a process id." : "a name."));
        }
    }

    private static boolean matches(String text, String pattern) {
        return text.matches(pattern.replace("NAME", "\\w[\\w.-]*").replace("PID", "[1-9]\\d{0,8}"));
    }
}
