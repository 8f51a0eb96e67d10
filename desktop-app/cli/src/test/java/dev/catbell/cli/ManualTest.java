package dev.catbell.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.cli.shell.Terminal;
import dev.catbell.client.Catbell;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Every command, option, link, picture and anchor that the Markdown pages name exists. */
class ManualTest {
    private static final Path ROOT = Path.of("../..");
    private static final Pattern FENCE = Pattern.compile("(?ms)^ *```(\\w*)\\n(.*?)^ *```$");
    private static final Pattern SPAN = Pattern.compile("`([^`]+)`");
    private static final Pattern LINK = Pattern.compile("]\\(([^)\\s]+)\\)");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.+)$");

    /** The program where a shell would run it, and its arguments up to the next command. */
    private static final Pattern CALL = Pattern.compile(
            "(?:^ *|\\$ |sudo |&& |[;(] ?)(?:\\./)?catbell(?:\\.exe|\\.cmd)? +(.*?)(?= &| > | \\| [a-z]|;|\\)$|$)");

    private static final Pattern QUOTED = Pattern.compile("'[^']*'|\"[^\"]*\"");
    private static final Pattern OPTION = Pattern.compile("--?[a-zA-Z][\\w-]*");

    // The completion script needs every command, so the parser leaves none out.
    private final CommandSpec catbell = new Cli(Catbell.ofThisProcess(), Terminal.ofThisProcess())
            .parser(new String[] {"completion"})
            .getCommandSpec();

    @Test
    void everyCommandAndOptionExists() throws IOException {
        assertThat(pages().stream().flatMap(page -> wrongCommands(read(page)).map(wrong -> page + ": " + wrong)))
                .isEmpty();
    }

    @Test
    void everyLinkLeadsSomewhere() throws IOException {
        assertThat(pages().stream().flatMap(page -> brokenLinks(page).map(link -> page + ": " + link)))
                .isEmpty();
    }

    @Test
    void theReferenceHasEveryCommand() {
        String reference = read(ROOT.resolve("docs/reference-app.md"));

        assertThat(catbell.subcommands().keySet())
                .allSatisfy(name -> assertThat(reference).contains("`" + name + "`"));
    }

    @Test
    void aWrongCommandOrOptionIsFound() {
        String page = """
                Run `catbell log
                sit root`, `catbell health --for 5m`, `sql --tls --sql` or `catbell nodes --json`.

                ```console
                $ catbell hleath
                catbell is in the output here
                ```
                ```sh
                catbell config set a '--b' && ./catbell undo --everything   # --not-this
                ```
                """;

        assertThat(wrongCommands(page))
                .containsExactlyInAnyOrder(
                        "catbell log has no command sit",
                        "catbell health has no option --for",
                        "catbell sql has no option --sql",
                        "catbell has no command hleath",
                        "catbell undo has no option --everything");
    }

    @Test
    void aBrokenLinkIsFound(@TempDir Path folder) throws IOException {
        Path page = Files.writeString(folder.resolve("a.md"), """
                # The `fields` value, again
                [a](#the-fields-value-again) [b](a.md#none) ![c](c.png) [d](https://example.com/d) `[e](e.md)`
                ```sh
                # none
                ```
                """);

        assertThat(brokenLinks(page)).containsExactly("a.md#none", "c.png");
    }

    private Stream<String> wrongCommands(String page) {
        List<String> lines = new ArrayList<>();
        FENCE.matcher(page)
                .results()
                .forEach(block -> block.group(2)
                        .lines()
                        .filter(line -> !block.group(1).equals("console") || line.startsWith("$ "))
                        .forEach(lines::add));
        // Prose often leaves the program's name out, as in `build --restart`.
        SPAN.matcher(prose(page))
                .results()
                .map(span -> span.group(1).replace('\n', ' '))
                .map(span -> catbell.subcommands().containsKey(span.replaceFirst(" .*", "")) && span.contains(" ")
                        ? "catbell " + span
                        : span)
                .forEach(lines::add);
        return lines.stream()
                .map(line -> QUOTED.matcher(line).replaceAll("TEXT").replaceFirst(" #.*", ""))
                .flatMap(line -> CALL.matcher(line).results())
                .flatMap(call -> mistakesIn(call.group(1)).stream());
    }

    /** A word in capitals stands for any command or argument. */
    private List<String> mistakesIn(String arguments) {
        List<String> mistakes = new ArrayList<>();
        CommandSpec command = catbell;
        boolean afterOption = false;
        for (String word : arguments.strip().split("[\\s\\[\\]=]+", -1)) {
            CommandLine below = afterOption ? null : command.subcommands().get(word);
            if (below != null) {
                command = below.getCommandSpec();
            } else if (OPTION.matcher(word).matches()) {
                afterOption = true;
                if (!command.optionsMap().containsKey(word)) {
                    mistakes.add(command.qualifiedName() + " has no option " + word);
                }
            } else if (!afterOption
                    && word.matches("[a-z].*")
                    && command.positionalParameters().isEmpty()) {
                return List.of(command.qualifiedName() + " has no command " + word);
            }
        }
        return mistakes;
    }

    private static Stream<String> brokenLinks(Path page) {
        return LINK.matcher(SPAN.matcher(prose(read(page))).replaceAll(""))
                .results()
                .map(link -> link.group(1))
                .filter(link -> !link.matches("[a-z]+:.*"))
                .filter(link -> {
                    String[] parts = link.split("#", 2);
                    Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
                    return !Files.exists(target)
                            || (parts.length == 2 && !anchors(target).contains(parts[1]));
                });
    }

    /** As GitHub makes them: without punctuation, and numbered where a heading comes again. */
    private static Set<String> anchors(Path page) {
        Set<String> anchors = new HashSet<>();
        Map<String, Integer> seen = new HashMap<>();
        HEADING.matcher(prose(read(page))).results().forEach(heading -> {
            String anchor = heading.group(1)
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[^\\p{L}\\p{N} _-]", "")
                    .replace(' ', '-');
            int earlier = seen.merge(anchor, 1, Integer::sum) - 1;
            anchors.add(earlier == 0 ? anchor : anchor + "-" + earlier);
        });
        return anchors;
    }

    private static String prose(String page) {
        return FENCE.matcher(page).replaceAll("");
    }

    private static List<Path> pages() throws IOException {
        try (Stream<Path> top = Files.list(ROOT);
                Stream<Path> docs = Files.walk(ROOT.resolve("docs"))) {
            List<Path> pages = Stream.concat(top, docs)
                    .filter(file -> file.toString().endsWith(".md"))
                    .toList();
            assertThat(pages).contains(ROOT.resolve("README.md"));
            return pages;
        }
    }

    private static String read(Path page) {
        try {
            return Files.readString(page).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
