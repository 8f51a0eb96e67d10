package dev.catbell.client.internal.exec;

import com.fasterxml.jackson.databind.JsonNode;
import dev.catbell.client.connect.ExecAddress;
import dev.catbell.client.connect.LinkException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The containers of Docker and Podman that run Java. It asks the engine, and starts nothing in any of them. */
final class ContainerListing {
    private static final String PROJECT = "com.docker.compose.project";
    private static final String SERVICE = "com.docker.compose.service";
    private static final Pattern JAVA = Pattern.compile("(?m)(^|[\\s/\"])(java|jsvc|catalina\\.sh)([\\s\"]|$)");
    /** An entry script may do other things first. After this long, a container without Java is taken to stay so. */
    private static final long SETTLING_NANOS = TimeUnit.MINUTES.toNanos(2);

    private final ExecTools tools;
    private final Set<String> withJava = ConcurrentHashMap.newKeySet();
    private final Map<String, Long> firstSeen = new ConcurrentHashMap<>();

    /** One container. Its project and service are empty unless Compose made it. */
    record Container(
            ExecAddress address,
            String id,
            String image,
            String command,
            String state,
            String project,
            String service) {
        boolean runs() {
            return state.startsWith("running") || state.startsWith("up");
        }
    }

    ContainerListing(ExecTools tools) {
        this.tools = tools;
    }

    /** Every container of a service, also one that has stopped. Of a whole project, those that are known to run Java. */
    List<Member> members(ExecAddress compose) {
        boolean oneService = compose.path().size() > 1;
        List<Container> all = list(
                        compose,
                        "--all",
                        "--filter=label=" + PROJECT + "=" + compose.path().get(0))
                .stream()
                .filter(container -> !oneService || container.service().equals(compose.name()))
                .toList();
        Set<String> javaServices = all.stream()
                .filter(container -> oneService || runsJava(container))
                .map(Container::service)
                .collect(Collectors.toSet());
        return all.stream()
                .filter(container -> javaServices.contains(container.service()))
                .map(container -> new Member(
                        container.address(),
                        container.id(),
                        List.of(container.service()),
                        List.of(),
                        false,
                        container.runs()
                                ? ""
                                : "It is not running (" + container.state() + "). Start it, or remove it."))
                .toList();
    }

    /** The running containers of one engine that run Java. */
    List<Container> runningJava(ExecAddress.Scheme engine) {
        return list(ExecAddress.of(engine, "any")).stream()
                .filter(this::runsJava)
                .toList();
    }

    /** Nothing for a container that runs. */
    Optional<ContainerEnd> lastEnd(ExecAddress container) {
        return ToolJson.run(
                        tools,
                        tools.command(container, "container", "inspect", "--format={{json .State}}", container.name()))
                .stream()
                .filter(state -> !state.path("Running").asBoolean())
                .flatMap(state -> ToolJson.time(state.path("FinishedAt"))
                        .map(time -> new ContainerEnd(
                                time,
                                state.path("OOMKilled").asBoolean(),
                                state.path("ExitCode").asInt()))
                        .stream())
                .findFirst();
    }

    private List<Container> list(ExecAddress engine, String... filters) {
        List<String> command = tools.command(engine, "ps", "--no-trunc", "--format={{json .}}");
        command.addAll(List.of(filters));
        ExecAddress.Scheme scheme =
                command.get(0).equals("podman") ? ExecAddress.Scheme.PODMAN : ExecAddress.Scheme.DOCKER;
        return ToolJson.run(tools, command).stream()
                .filter(row -> !label(row, "com.docker.compose.oneoff").equalsIgnoreCase("true"))
                .map(row -> new Container(
                        new ExecAddress(scheme, List.of(nameOf(row)), engine.options()),
                        row.has("ID") ? row.path("ID").asText() : row.path("Id").asText(),
                        row.path("Image").asText(),
                        row.path("Command").toString().replace("\\\"", " "),
                        row.path("State").asText().toLowerCase(Locale.ROOT),
                        label(row, PROJECT),
                        label(row, SERVICE)))
                .sorted(Comparator.comparing(container -> container.address().name()))
                .toList();
    }

    private boolean runsJava(Container container) {
        long age = System.nanoTime() - firstSeen.computeIfAbsent(container.id(), id -> System.nanoTime());
        if (withJava.contains(container.id())
                || JAVA.matcher(container.command()).find()) {
            return true;
        }
        try {
            if (container.runs()
                    && age < SETTLING_NANOS
                    && JAVA.matcher(processesOf(container.address())).find()) {
                withJava.add(container.id());
            }
            return withJava.contains(container.id());
        } catch (LinkException cannotTell) {
            // It is listed, and entering it tells.
            firstSeen.remove(container.id());
            return true;
        }
    }

    /** The docker client may talk to Podman, which would run {@code ps} in the container unless it is asked for a column. */
    private String processesOf(ExecAddress container) {
        try {
            String column = tools.output(tools.command(container, "top", container.name(), "args"));
            if (column.lines().findFirst().orElse("").strip().equals("COMMAND")) {
                return column;
            }
        } catch (LinkException notPodman) {
            // Docker hands the word to its host's ps.
        }
        return tools.output(tools.command(container, "top", container.name()));
    }

    /** Podman gives a list, and Docker a text in which the names of links follow. */
    private static String nameOf(JsonNode row) {
        JsonNode names = row.path("Names");
        return Stream.of((names.isArray() ? names.path(0) : names).asText().split(",", -1))
                .filter(name -> !name.contains("/"))
                .findFirst()
                .orElse("");
    }

    /** Podman gives an object, and Docker one text. */
    private static String label(JsonNode row, String name) {
        JsonNode labels = row.path("Labels");
        Matcher inText =
                Pattern.compile("(?:^|,)" + Pattern.quote(name) + "=([^,]*)").matcher(labels.asText());
        return inText.find() ? inText.group(1) : labels.path(name).asText();
    }
}
