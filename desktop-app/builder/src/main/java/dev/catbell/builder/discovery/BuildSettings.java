package dev.catbell.builder.discovery;

import com.fasterxml.jackson.databind.JsonNode;
import dev.catbell.builder.files.JsonFile;
import dev.catbell.builder.plan.Side;
import dev.catbell.builder.process.BuildHost;
import dev.catbell.builder.recipe.ProcessCommand;
import dev.catbell.common.CatbellException;
import dev.catbell.common.sap.SapTree;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A project's {@code catbell.json}.
 *
 * @param timeLimit the limit of each front end that has none of its own
 * @param targets the targets of each back end that has none of its own
 * @param discover whether to look for front ends that are not listed, if the file says
 * @param cacheBytes the limit of the output cache, if the file sets one
 * @param restart the command that restarts the server, if the file names one
 */
record BuildSettings(
        Duration timeLimit,
        List<String> targets,
        Optional<Boolean> discover,
        Optional<Long> cacheBytes,
        List<LaneSettings> lanes,
        Optional<ProcessCommand> restart) {
    static final String FILE = "catbell.json";
    static final int MAX_LANES = 64;

    private static final Duration DEFAULT_TIME_LIMIT = Duration.ofMinutes(15);

    static BuildSettings read(Path root, Optional<SapTree> sap, BuildHost host) {
        Path file = root.resolve(FILE);
        if (!Files.exists(file)) {
            return new BuildSettings(
                    DEFAULT_TIME_LIMIT, List.of(), Optional.empty(), Optional.empty(), List.of(), Optional.empty());
        }
        JsonNode content = JsonFile.read(file, true);
        // A later version may have other keys, so this comes before they are checked.
        content.propertyStream()
                .filter(field -> field.getKey().strip().equalsIgnoreCase("version"))
                .map(field -> field.getValue().asText("1").strip())
                .filter(version -> !version.matches("1(\\.0+)?"))
                .forEach(version -> {
                    throw new CatbellException(file + " has version \"" + version
                            + "\", and this Catbell reads version 1." + " Update Catbell, or correct \"version\".");
                });
        JsonObjectReader fields = new JsonObjectReader(
                content,
                file.toString(),
                List.of("version", "timeLimit", "targets", "discover", "cacheSize", "lanes", "restart"));
        List<LaneSettings> lanes = new ArrayList<>();
        fields.node("lanes").ifPresent(list -> {
            if (!list.isArray() || list.size() > MAX_LANES) {
                throw fields.wrong("\"lanes\" must be a list, between [ and ], of at most " + MAX_LANES + " lanes.");
            }
            for (JsonNode lane : list) {
                JsonObjectReader laneFields =
                        new JsonObjectReader(lane, file + ", lane " + (lanes.size() + 1), LaneSettings.KEYS);
                lanes.add(LaneSettings.read(laneFields, root, sap, host));
            }
        });
        return new BuildSettings(
                fields.duration("timeLimit").orElse(DEFAULT_TIME_LIMIT),
                fields.texts("targets"),
                fields.flag("discover"),
                CacheSize.read(fields, "cacheSize"),
                lanes,
                fields.command("restart", host));
    }

    boolean listsFrontEnds() {
        return lanes.stream().anyMatch(lane -> lane.side() == Side.FRONT_END);
    }

    /** Whether packages that are not listed become lanes. By default, listing a front end ends that search. */
    boolean searchesForPackages() {
        return discover.orElse(!listsFrontEnds());
    }
}
