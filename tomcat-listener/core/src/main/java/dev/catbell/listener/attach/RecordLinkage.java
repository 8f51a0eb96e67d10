package dev.catbell.listener.attach;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.runtime.ObjectMethods;
import java.util.List;

/**
 * Java 17 keeps the types of the record whose {@code equals}, {@code hashCode} or {@code toString} it linked last, and
 * with them their class loader. Later versions keep them softly.
 */
public final class RecordLinkage {
    private RecordLinkage() {}

    /** Has it link those methods for a class of its own, so that it lets go of the listener's. */
    public static void displace() {
        try {
            for (String method : List.of("equals", "hashCode", "toString")) {
                ObjectMethods.bootstrap(
                        MethodHandles.lookup(),
                        method,
                        MethodHandle.class,
                        String.class,
                        "text",
                        MethodHandles.identity(String.class));
            }
        } catch (Throwable e) {
            throw new IllegalStateException(e);
        }
    }
}
