package dev.catbell.listener.attach;

import java.util.function.Consumer;
import javax.management.ObjectName;
import org.apache.catalina.Server;
import org.apache.tomcat.util.modeler.NoDescriptorRegistry;

/** Stands in for the registry with which Tomcat registers no MBeans. It does as little, but reports each new server. */
final class ReportingRegistry extends NoDescriptorRegistry {
    private final Consumer<Server> created;

    ReportingRegistry(Consumer<Server> created) {
        this.created = created;
    }

    @Override
    public void registerComponent(Object component, ObjectName name, String type) {
        if (component instanceof Server server) {
            created.accept(server);
        }
    }
}
