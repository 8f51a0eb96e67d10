package dev.catbell.api.mbeans;

import dev.catbell.api.Description;
import java.util.List;

/** {@code catbell:type=MBeans}: every MBean of the JVM. Only JMX can call it; HTTP and the relay cannot. */
@Description("Reads every MBean with secrets masked, and sets and calls with a note in the journal")
public interface MBeansMXBean extends ReadableMBeansMXBean {
    /** The journal's event for {@link #write}. */
    String SET_EVENT = "mbean-set";

    /** The journal's event for {@link #call}. */
    String CALL_EVENT = "mbean-call";

    /** Gives the values before and after, as they were read from the MBean. */
    @Description("Sets an attribute. This cannot be undone")
    String write(
            @Description("The MBean's name") String name,
            @Description("The attribute") String attribute,
            @Description("The value, as text") String value,
            @Description("Who asks, for the journal") String author);

    /** Gives the operation's answer as text. */
    @Description("Calls an operation. This cannot be undone")
    String call(
            @Description("The MBean's name") String name,
            @Description("The operation") String operation,
            @Description("The types of its parameters, as JMX names them") List<String> types,
            @Description("The arguments, as text") List<String> arguments,
            @Description("Who asks, for the journal") String author);
}
