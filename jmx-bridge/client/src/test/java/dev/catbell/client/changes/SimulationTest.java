package dev.catbell.client.changes;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SimulationTest {
    @TempDir
    Path homes;

    static LongStream firstSeeds() {
        return LongStream.range(0, 40);
    }

    static LongStream furtherSeeds() {
        return LongStream.range(40, 400);
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("firstSeeds")
    void nodesAgreeOnceTheNetworkHeals(long seed) throws IOException {
        try (Simulation simulation = new Simulation(seed, homes)) {
            simulation.run();
        }
    }

    @Tag("matrix")
    @ParameterizedTest(name = "seed {0}")
    @MethodSource("furtherSeeds")
    void inManyMoreRuns(long seed) throws IOException {
        nodesAgreeOnceTheNetworkHeals(seed);
    }
}
