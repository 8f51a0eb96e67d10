package dev.catbell.occ.converters;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ConfigurablePopulatorTest {
    @Test
    void runsTheGivenOptionsOnceInTheirOrder() {
        ConfigurablePopulator<String, List<String>, String> populator = new ConfigurablePopulator<
                        String, List<String>, String>()
                .with("PRICE", (source, steps) -> steps.add("replaced"))
                .with("STOCK", (source, steps) -> steps.add("stock"))
                .with("REVIEW", (source, steps) -> steps.add("review"))
                .with("PRICE", (source, steps) -> steps.add("price"));
        List<String> steps = new ArrayList<>();

        populator.populate("product", steps, List.of("STOCK", "UNKNOWN", "PRICE", "STOCK"));

        assertThat(steps).containsExactly("stock", "price");
    }
}
