package dev.catbell.listener.host;

import java.lang.management.ManagementFactory;
import javax.management.JMException;
import javax.management.ObjectName;
import org.jspecify.annotations.Nullable;

/** The JVM's own commands, as {@code jcmd} has them. */
public final class DiagnosticCommands {
    private DiagnosticCommands() {}

    /** Runs one, such as {@code gcClassHistogram}, and gives what it prints. One without options takes no list of them. */
    public static String run(String operation, String @Nullable [] options) throws JMException {
        return String.valueOf(ManagementFactory.getPlatformMBeanServer()
                .invoke(
                        new ObjectName("com.sun.management:type=DiagnosticCommand"),
                        operation,
                        options == null ? new Object[0] : new Object[] {options},
                        options == null ? new String[0] : new String[] {String[].class.getName()}));
    }
}
