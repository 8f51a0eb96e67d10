package dev.catbell.listener.changes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.listener.host.ServerLog;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class ValueOverlayTest {
    private final AtomicReference<String> live = new AtomicReference<>("Original");
    private final ValueOverlay<ValueStore> overlay = new ValueOverlay<>(new ServerLog());
    private final List<ValueStore> stores = List.of(new ValueStore() {
        @Override
        public String place() {
            return "memory";
        }

        @Override
        public Slot slot(String key) {
            return new Slot(live::get, live::set);
        }
    });

    @Test
    void aValueThatAnotherWriterSetsInTheMiddleOfARoundBecomesTheOriginal() {
        overlay.enforce(stores, store -> Set.of("name"), (store, key, original) -> "Changed");

        // The rule is asked after the slot was read, and before it is written.
        overlay.enforce(stores, store -> Set.of("name"), (store, key, original) -> {
            live.set("Reloaded");
            return "Changed";
        });
        overlay.enforce(stores, store -> Set.of("name"), (store, key, original) -> "Changed");
        assertThat(live).hasValue("Changed");

        overlay.enforce(stores, store -> Set.of(), (store, key, original) -> original);
        assertThat(live).hasValue("Reloaded");
    }
}
