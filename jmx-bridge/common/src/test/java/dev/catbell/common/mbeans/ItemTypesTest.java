package dev.catbell.common.mbeans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.MBeanServerFactory;
import javax.management.ObjectName;
import org.junit.jupiter.api.Test;

class ItemTypesTest {
    public interface LimitsMBean {
        int count(String label, Set<? extends Long> ids);

        int open(List<Path> files);
    }

    public static final class Limits implements LimitsMBean {
        @Override
        public int count(String label, Set<? extends Long> ids) {
            return ids.size();
        }

        @Override
        public int open(List<Path> files) {
            return files.size();
        }
    }

    @Test
    void aCollectionGetsItemsOfTheTypeThatItsMethodDeclares() throws JMException {
        MBeanServer server = MBeanServerFactory.newMBeanServer();
        ObjectName name = server.registerMBean(new Limits(), new ObjectName("test:name=Limits"))
                .getObjectName();
        Class<?> ids = ItemTypes.of(server, name, "count", List.of("java.lang.String", "java.util.Set"), 1)
                .orElseThrow();
        Class<?> files =
                ItemTypes.of(server, name, "open", List.of("java.util.List"), 0).orElseThrow();

        assertThat(TypedText.parse("ids", "java.util.Set", ids, "7, 8,7")).isEqualTo(Set.of(7L, 8L));
        assertThatThrownBy(() -> TypedText.parse("ids", "java.util.Set", ids, "7,x"))
                .hasMessageContaining("a whole number");
        assertThatThrownBy(() -> TypedText.parse("files", "java.util.List", files, "a"))
                .hasMessageContaining("List of Path");
        assertThat(TypedText.parse("tags", "java.util.List", "a:b, c")).isEqualTo(List.of("a:b", "c"));
        assertThat(TypedText.parse("tags", "java.util.Collection", "")).isEqualTo(List.of());
    }
}
