package dev.catbell.api.mbeans;

import dev.catbell.api.Description;
import java.util.List;

/**
 * {@code catbell:type=ReadableMBeans}: the MBeans of Catbell's own domains, and of those in the listener's attribute
 * {@code readableDomains}. This is all that the HTTP entry and the relay show of other MBeans. Secrets are masked.
 */
@Description("Reads the MBeans of the domains that the operator has opened, with secrets masked")
public interface ReadableMBeansMXBean {
    @Description("The domains that can be read, in which * stands for any text; empty if all can")
    List<String> getDomains();

    @Description("The names of the MBeans")
    MBeanListing list();

    /** Gives one description, or none if there is no such MBean. */
    @Description("The attributes and operations of an MBean")
    List<MBeanDescription> describe(
            @Description("The MBean's name") String name,
            @Description("How long the MBean may take to answer, at most a minute") long patienceMillis);

    /** Gives nothing if no MBean matches. An attribute that cannot be read gives a value of the kind {@code PROBLEM}. */
    @Description("The values of attributes, unfolded into their parts")
    List<MBeanValue> read(
            @Description("The MBean's name, or a pattern") String name,
            @Description("Attributes, or parts such as HeapMemoryUsage.used; empty for all") List<String> attributes,
            @Description("How long each attribute may take, at most a minute") long patienceMillis);
}
