package dev.catbell.testkit.webapps.shop;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Custom actions, as an application writes them. */
public interface CatalogMXBean {
    /** How much is indexed. */
    enum Mode {
        FULL,
        DELTA
    }

    /** Repeats its arguments, and refuses the catalog {@code unknown}. */
    String reindex(
            String catalog,
            int batchSize,
            Mode mode,
            boolean dryRun,
            @Nullable Double boost,
            List<String> languages,
            String password);

    /** Answers only after so many seconds. */
    void block(int seconds) throws InterruptedException;
}
