package dev.catbell.listener.fields;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.api.fields.FieldOptions;
import dev.catbell.api.fields.PopulatorTiming;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.host.ServerLog;
import java.lang.management.ManagementFactory;
import java.util.List;
import javax.management.JMException;
import javax.management.ObjectName;
import org.junit.jupiter.api.Test;

class FieldsServiceTest {
    private final FieldsService fields = new FieldsService(new Scopes(getClass().getClassLoader()), new ServerLog());

    @Test
    void gathersWhatEachWebappsLibraryRegisters() throws JMException {
        ObjectName name = new ObjectName("catbell:type=Populators,webapp=" + ObjectName.quote("/occ"));
        ManagementFactory.getPlatformMBeanServer().registerMBean(new Library(), name);
        try {
            assertThat(fields.getPopulators())
                    .containsExactly(new PopulatorTiming("/occ", "product", "PRICE", "prices", 2, 300));
            assertThat(fields.getOptionRules()).containsExactly(new FieldOptions("/occ", "price", List.of("PRICE")));
        } finally {
            ManagementFactory.getPlatformMBeanServer().unregisterMBean(name);
        }
    }

    public record Timing(String converter, String option, String populator, long calls, long nanos) {}

    public record Rule(String field, List<String> options) {}

    public interface PopulatorsMXBean {
        List<Timing> getPopulators();

        List<Rule> getOptionRules();
    }

    private static final class Library implements PopulatorsMXBean {
        @Override
        public List<Timing> getPopulators() {
            return List.of(new Timing("product", "PRICE", "prices", 2, 300));
        }

        @Override
        public List<Rule> getOptionRules() {
            return List.of(new Rule("price", List.of("PRICE")));
        }
    }
}
