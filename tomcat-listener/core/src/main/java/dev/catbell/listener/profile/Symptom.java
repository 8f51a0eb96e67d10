package dev.catbell.listener.profile;

import java.util.EnumSet;
import java.util.Set;

/** Known reasons for a slow start that show in a stack. The advice is based on their times. */
enum Symptom {
    OWN_HOST_NAME,
    /** A read from the operating system's source of randomness. */
    RANDOM_SEED,
    SAP_TENANT_START;

    static Set<Symptom> in(StackTraceElement[] stack) {
        Set<Symptom> found = EnumSet.noneOf(Symptom.class);
        boolean inNativeCall = stack.length > 0 && stack[0].isNativeMethod();
        for (StackTraceElement frame : stack) {
            String type = frame.getClassName();
            if (type.equals("java.net.InetAddress") && frame.getMethodName().equals("getLocalHost")) {
                found.add(OWN_HOST_NAME);
            } else if (inNativeCall
                    && (type.startsWith("sun.security.provider.SeedGenerator")
                            || type.startsWith("sun.security.provider.NativePRNG"))) {
                found.add(RANDOM_SEED);
            } else if (type.startsWith("de.hybris.platform.core.") && type.contains("Tenant")) {
                found.add(SAP_TENANT_START);
            }
        }
        return found;
    }
}
