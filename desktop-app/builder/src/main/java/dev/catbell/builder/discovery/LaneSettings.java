package dev.catbell.builder.discovery;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.catbell.builder.backend.BackEndTool;
import dev.catbell.builder.backend.PluginBuild;
import dev.catbell.builder.node.PackageJson;
import dev.catbell.builder.plan.Side;
import dev.catbell.builder.process.BuildHost;
import dev.catbell.builder.recipe.Glob;
import dev.catbell.builder.recipe.InstallStep;
import dev.catbell.builder.recipe.ProcessCommand;
import dev.catbell.common.files.Folders;
import dev.catbell.common.sap.SapTree;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One lane, as {@code catbell.json} describes it. A lane that was discovered is one with nothing set.
 *
 * @param plugin how a back end's own build file builds this front end
 * @param leftTo that back end, if the lane cannot do the same
 */
record LaneSettings(
        String name,
        Side side,
        Path folder,
        JsonObjectReader fields,
        Optional<PluginBuild> plugin,
        Optional<String> leftTo) {
    static final String BACK_END_NAME = "backend";
    static final List<String> KEYS = List.of(
            "name",
            "side",
            "folder",
            "tool",
            "script",
            "targets",
            "command",
            "install",
            "inputs",
            "ignore",
            "outputs",
            "clear",
            "cache",
            "after",
            "timeLimit",
            "env",
            "addonsLess");

    private static final List<String> FRONT_END_TOOLS = List.of("npm", "yarn", "pnpm", "bun", "grunt", "gulp");
    private static final List<String> TOOLS = Stream.concat(
                    FRONT_END_TOOLS.stream(), Stream.of("ant", "maven", "mvn", "gradle"))
            .toList();

    static LaneSettings discovered(String name, Side side, Path folder) {
        return new LaneSettings(
                name,
                side,
                folder,
                new JsonObjectReader(JsonNodeFactory.instance.objectNode(), folder.toString(), KEYS),
                Optional.empty(),
                Optional.empty());
    }

    static LaneSettings read(JsonObjectReader fields, Path root, Optional<SapTree> sap, BuildHost host) {
        Optional<Path> named = fields.path("folder", root);
        Side side = sideOf(fields, named.orElse(root));
        Path folder = named.orElse(
                side == Side.BACK_END && fields.node("command").isEmpty()
                        ? sap.map(SapTree::platform).orElse(root)
                        : root);
        if (!Files.isDirectory(folder)) {
            throw fields.wrong("the folder " + folder + " does not exist. Give \"folder\" relative to " + root + ".");
        }
        String name = fields.text("name").orElse(side == Side.BACK_END ? BACK_END_NAME : Folders.name(folder));
        if (name.length() > 100 || name.chars().anyMatch(Character::isISOControl)) {
            throw fields.wrong(
                    "\"name\" must be at most 100 characters, with no tab, line break or other control character.");
        }
        List<String> misplaced = side == Side.BACK_END ? List.of("script", "addonsLess", "cache") : List.of("targets");
        misplaced.stream().filter(key -> fields.node(key).isPresent()).forEach(key -> {
            throw fields.wrong("\"" + key + "\" does not apply to a " + side.label() + ". Remove it, or set \"side\".");
        });
        host.plainArguments(fields.texts("script"));
        return new LaneSettings(name, side, folder, fields, Optional.empty(), Optional.empty());
    }

    private static Side sideOf(JsonObjectReader fields, Path folder) {
        Optional<String> side = fields.choice("side", List.of("fe", "be", "frontend", "backend"));
        Optional<String> tool = fields.choice("tool", TOOLS);
        Optional<Boolean> toolIsFrontEnd = tool.map(FRONT_END_TOOLS::contains);
        Optional<Boolean> saidFrontEnd = side.map(said -> said.startsWith("f"));
        if (side.isPresent() && tool.isPresent() && !saidFrontEnd.equals(toolIsFrontEnd)) {
            throw fields.wrong(tool.get() + " does not build that side. Remove \"side\", or give a \"command\".");
        }
        boolean runsNode = fields.node("script").isPresent()
                || fields.texts("command").stream()
                        .limit(1)
                        .anyMatch(line -> line.matches("(?s)(npm|npx|node|yarn|pnpm|bunx?|grunt|gulp)\\b.*"));
        boolean nodeFolder =
                Folders.holdsAny(folder, PackageJson.FILE) && !Folders.holdsAny(folder, "build.xml", "pom.xml");
        boolean frontEnd = saidFrontEnd
                .or(() -> toolIsFrontEnd)
                .orElse(runsNode || (nodeFolder && fields.node("targets").isEmpty()));
        return frontEnd ? Side.FRONT_END : Side.BACK_END;
    }

    Optional<String> tool() {
        return fields.choice("tool", TOOLS);
    }

    /** The tool that Catbell runs for a back end: as set, or as its files show. One with a command has none. */
    Optional<BackEndTool> backEndTool() {
        return tool().map(named -> switch (named) {
                    case "ant" -> BackEndTool.ANT;
                    case "gradle" -> BackEndTool.GRADLE;
                    default -> BackEndTool.MAVEN;
                })
                .or(() -> BackEndTool.in(folder))
                .filter(found -> side == Side.BACK_END && fields.node("command").isEmpty());
    }

    boolean isDiscovered() {
        return KEYS.stream().allMatch(key -> fields.node(key).isEmpty());
    }

    LaneSettings builtAs(PluginBuild build, Optional<String> backEnd) {
        return new LaneSettings(name, side, folder, fields, Optional.of(build), backEnd);
    }

    Optional<ProcessCommand> command(String key, BuildHost host) {
        return fields.command(key, host);
    }

    /** How to install: as set, not at all for {@code false}, and otherwise in the usual way. */
    Optional<InstallStep> install(BuildHost host, Optional<InstallStep> usual) {
        return switch (fields.node("install")
                .map(JsonNode::asText)
                .orElse("true")
                .strip()
                .toLowerCase(Locale.ROOT)) {
            case "true" -> usual;
            case "false" -> Optional.empty();
            default -> command("install", host).map(command -> InstallStep.custom(command, folder));
        };
    }

    List<Glob> globs(String key) {
        return fields.globs(key, folder);
    }

    List<String> after() {
        return fields.texts("after");
    }

    boolean clears() {
        return fields.flag("clear").orElse(true);
    }

    boolean caches() {
        return fields.flag("cache").orElse(true);
    }
}
