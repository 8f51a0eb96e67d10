package dev.catbell.common.mbeans;

import dev.catbell.common.CatbellException;
import dev.catbell.common.secrets.Secrets;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.management.MBeanServerConnection;
import javax.management.MalformedObjectNameException;
import javax.management.ObjectName;

/**
 * Finds MBeans by their names as they are shown. A pattern is held against the masked name, so that trying patterns
 * tells nothing about a secret in it.
 */
public final class MBeanFinder {
    private final MBeanServerConnection server;
    private final MBeanMasks masks;
    private final Predicate<String> domains;

    /** An MBean, with its name as it may be shown. */
    record Found(ObjectName real, String shown) {}

    MBeanFinder(MBeanServerConnection server, MBeanMasks masks, Predicate<String> domains) {
        this.server = server;
        this.masks = masks;
        this.domains = domains;
    }

    /**
     * Reads a name or a pattern.
     *
     * @throws CatbellException if it is neither
     */
    public static ObjectName parse(String name) {
        try {
            // JMX takes an empty name for every MBean.
            if (!name.isBlank()) {
                return new ObjectName(name.strip());
            }
        } catch (MalformedObjectNameException e) {
            // Its message speaks of the grammar, where an example says more.
        }
        throw new CatbellException(
                "'" + Secrets.maskInside(name)
                        + "' is not an MBean's name. Write DOMAIN:KEY=VALUE, such as java.lang:type=Memory; see 'catbell mbean list'.");
    }

    /**
     * Whether a text is a pattern rather than one MBean's name.
     *
     * @throws CatbellException if it is neither
     */
    public static boolean isPattern(String name) {
        return parse(name).isPattern();
    }

    /** The MBeans that match, ordered by name. */
    List<Found> all(ObjectName wanted) throws IOException {
        boolean plain = !wanted.isPattern() && !wanted.toString().contains("\\*");
        return server.queryNames(plain ? wanted : parse(wanted.getDomain() + ":*"), null).stream()
                .filter(real -> domains.test(real.getDomain()))
                .flatMap(real -> Stream.of(masks.name(real))
                        .filter(wanted::apply)
                        .map(shown -> new Found(real, shown.toString())))
                .sorted(Comparator.comparing(Found::shown))
                .toList();
    }

    /** The MBean of exactly this name, if there is one. */
    Optional<Found> one(String name) throws IOException {
        ObjectName wanted = parse(name);
        if (wanted.isPattern()) {
            throw new CatbellException("This takes one MBean, so name it without a pattern. See 'catbell mbean list'.");
        }
        List<Found> found = all(wanted);
        if (found.size() > 1) {
            throw new CatbellException(
                    "Several MBeans have this name once their secrets are masked, so Catbell cannot tell which is meant.");
        }
        return found.stream().findFirst();
    }
}
