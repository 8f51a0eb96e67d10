package dev.catbell.listener.attach;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.runtime.ObjectMethods;
import java.util.List;
import org.apache.catalina.Server;

/**
 * The JDK keeps the types of the record whose {@code equals}, {@code hashCode} or {@code toString} it linked last, and
 * with them their class loader: Java 17 strongly, and later versions softly.
 */
public final class RecordLinkage {
    private RecordLinkage() {}

    /** Has it link those methods for a type of Tomcat's, so that it lets go of the listener's. */
    public static void displace() {
        try {
            for (String method : List.of("equals", "hashCode", "toString")) {
                ObjectMethods.bootstrap(
                        MethodHandles.lookup(),
                        method,
                        MethodHandle.class,
                        Server.class,
                        "server",
                        MethodHandles.identity(Server.class));
            }
        } catch (Throwable e) {
            throw new IllegalStateException(e);
        }
    }
}
