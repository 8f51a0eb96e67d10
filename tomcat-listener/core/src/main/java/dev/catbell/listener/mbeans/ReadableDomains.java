package dev.catbell.listener.mbeans;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.MBeanNames;
import dev.catbell.api.mbeans.MBeanListing;
import dev.catbell.common.mbeans.MBeanFinder;
import java.util.List;
import java.util.stream.Stream;
import javax.management.ObjectName;

/**
 * The domains that a caller may read.
 *
 * @param patterns names of domains, in which {@code *} stands for any text; empty for every domain
 */
record ReadableDomains(List<String> patterns) {
    static final ReadableDomains ALL = new ReadableDomains(List.of());

    /** Catbell's own, and those that the operator has listed. */
    static ReadableDomains ownAnd(List<String> listed) {
        return listed.contains("*")
                ? ALL
                : new ReadableDomains(
                        Stream.concat(Stream.of(MBeanNames.DOMAIN, MBeanNames.ACTIONS_DOMAIN), listed.stream())
                                .distinct()
                                .toList());
    }

    boolean contain(String domain) {
        return MBeanListing.includes(patterns, domain);
    }

    /** Refuses a name in another domain, whether or not there is such an MBean. A pattern simply matches none there. */
    void check(String name) {
        ObjectName wanted = MBeanFinder.parse(requireNonNullElse(name, ""));
        if (!wanted.isDomainPattern() && !contain(wanted.getDomain())) {
            throw new SecurityException("The domain " + wanted.getDomain() + " cannot be read without JMX."
                    + " Add it to the listener's attribute readableDomains and restart the node, or connect over JMX.");
        }
    }
}
