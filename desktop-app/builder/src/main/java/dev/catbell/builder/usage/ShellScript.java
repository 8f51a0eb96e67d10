package dev.catbell.builder.usage;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.builder.node.PackageJson;
import dev.catbell.builder.recipe.ScriptCall;
import dev.catbell.common.files.Folders;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the paths and variables out of a script of {@code package.json}, or a shell's. */
final class ShellScript {
    private static final Pattern WORD =
            Pattern.compile("&&|\\|\\||[;|&\\n]|\\d?>>?|(?:\"[^\"\\n]*\"|'[^'\\n]*'|[^\\s;|&>\"'])++");
    private static final Pattern VARIABLE = Pattern.compile("\\$\\{?([A-Za-z_]\\w*)}?|%([A-Za-z_]\\w+)%");
    private static final Pattern LEAVING =
            Pattern.compile("(?<![\\w./\\\\-])(?:[\\w.-]+[/\\\\])*\\.\\.(?:[/\\\\][^\\s'\"`,;()]*|(?![\\w.]))");
    private static final Set<String> OUTPUT_OPTIONS = Set.of(
            "--outdir",
            "--out-dir",
            "--output-path",
            "--outputpath",
            "--outfile",
            "--out-file",
            "--dist-dir",
            "--dest",
            "--output-dir",
            "--declarationdir",
            "build_path");
    private static final Set<String> COPY_OPTIONS = Set.of("-o", "--output", "--out", "--dir", "--file");
    private static final Set<String> COPIERS =
            Set.of("cp", "mv", "cpx", "cpy", "ncp", "copyfiles", "rsync", "copy", "xcopy", "robocopy", "move");

    private final String name;
    private final BuildUsage usage;
    private final Consumer<Path> files;
    private final Path start;
    private Path current;

    /** {@code files} is told of each path that may be a further script. */
    ShellScript(Path folder, String name, BuildUsage usage, Consumer<Path> files) {
        this.start = folder;
        this.current = folder;
        this.name = name;
        this.usage = usage;
        this.files = files;
    }

    void read(String text) {
        String code = text.replaceAll("(?m)^\\s*#.*", "").replaceAll("\\\\\\r?\\n", " ");
        usage.noteClues(code);
        noteVariables(code);
        List<String> command = new ArrayList<>();
        Matcher words = WORD.matcher(code + "\n");
        while (words.find()) {
            String word = words.group();
            if (word.matches("&&|\\|\\||[;|&\\n]")) {
                readCommand(command);
                command.clear();
            } else if (!word.matches("\\d?>>?")) {
                command.add(word);
            } else if (words.find() && word.equals(">") && !words.group().matches("/dev/.*|&|\\n")) {
                // What a build appends to is a log, and neither an input nor an output.
                pathOf(words.group()).ifPresent(path -> usage.copiesTo(path, name));
            }
        }
    }

    /** Reads a {@code .env} file, whose values may take in variables, and may move the output. */
    void readAssignments(String text) {
        noteVariables(text);
        text.lines()
                .map(line -> line.split("=", 2))
                .filter(parts -> parts.length == 2 && parts[0].strip().equals("BUILD_PATH"))
                .forEach(parts -> pathOf(parts[1].strip()).ifPresent(path -> usage.writes(path, name)));
    }

    private void noteVariables(String text) {
        VARIABLE.matcher(text)
                .results()
                .forEach(found -> usage.usesVariable(requireNonNullElse(found.group(1), found.group(2))));
    }

    private void readCommand(List<String> words) {
        List<String> rest = new ArrayList<>();
        for (int i = 0; i < words.size(); i++) {
            String[] option = words.get(i).split("=", 2);
            String key = option[0].toLowerCase(Locale.ROOT);
            boolean output = OUTPUT_OPTIONS.contains(key) || (key.equals("-d") && words.contains("babel"));
            if ((output || COPY_OPTIONS.contains(key)) && (option.length == 2 || i + 1 < words.size())) {
                String value = option.length == 2 ? option[1] : words.get(++i);
                pathOf(value).ifPresent(output ? path -> usage.writes(path, name) : path -> usage.copiesTo(path, name));
            } else {
                rest.add(words.get(i));
            }
        }
        List<String> plain =
                rest.stream().filter(word -> !word.matches("-.*|/\\w|npx|shx")).toList();
        if (plain.size() > 2 && COPIERS.contains(plain.get(0))) {
            String target = plain.get(plain.size() - 1);
            rest.remove(target);
            // A source may be given by its whole path, or by a variable.
            plain.subList(1, plain.size() - 1).stream()
                    .flatMap(source -> pathOf(source).stream())
                    .filter(path -> path.getParent() != null)
                    .forEach(path -> usage.reads(path, name));
            pathOf(target).ifPresent(path -> usage.copiesTo(path, name));
        }
        // Making or emptying a folder shows that it is the build's, and its other steps show what for.
        boolean prepares = !plain.isEmpty()
                && plain.get(0).matches("mkdir|mkdirp|rm|rimraf|echo")
                && plain.stream().noneMatch(word -> word.contains("$(") || word.contains("`"));
        if (!prepares) {
            rest.forEach(this::readArgument);
        }
        readCallElsewhere(words);
        if (plain.size() == 2 && plain.get(0).matches("\\(?cd")) {
            current = pathOf(plain.get(1)).orElse(current);
        }
    }

    /** Follows a call such as "npm --prefix web run build" into that package's own scripts and config files. */
    private void readCallElsewhere(List<String> words) {
        List<String> command = words.stream()
                .dropWhile(word -> word.matches("(?s)\\w+=.*|cross-env"))
                .map(word -> word.replaceAll("['\"()]", ""))
                .toList();
        ScriptCall.of(current, command)
                .filter(call -> !call.installs() && !call.folder().equals(start))
                .filter(call -> Folders.holdsAny(call.folder(), PackageJson.FILE))
                .ifPresent(
                        call -> usage.read(call.folder(), call.program() + " " + String.join(" ", call.arguments())));
    }

    private void readArgument(String word) {
        // The last word of "$(cat ../VERSION)" carries the bracket.
        String value = word.replaceFirst("^[\\w-]+=", "").replaceFirst("^([^(`]*)[)`]+$", "$1");
        if (value.matches("['\"]?\\.\\.[^'\"]*['\"]?")) {
            pathOf(value).ifPresent(path -> usage.names(path, name));
        } else {
            LEAVING.matcher(value.replaceAll("\\$\\{?\\w+}?[/\\\\]", ""))
                    .results()
                    .flatMap(found -> pathOf(found.group()).stream())
                    .forEach(path -> usage.names(path, name));
        }
        if (!value.startsWith("-")) {
            pathOf(value).filter(path -> !value.matches("['\"]?[/$].*")).ifPresent(files);
        }
    }

    private Optional<Path> pathOf(String word) {
        String text = VARIABLE.matcher(word.replaceAll("['\"]", "")).replaceAll(found -> {
            String variable = requireNonNullElse(found.group(1), found.group(2));
            return Matcher.quoteReplacement(
                    variable.equals("PWD") ? "." : usage.environment().getOrDefault(variable, found.group()));
        });
        return Clues.path(
                current,
                text.replaceFirst(
                        "^~(?=/)", Matcher.quoteReplacement(usage.environment().getOrDefault("HOME", "~"))));
    }
}
