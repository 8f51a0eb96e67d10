package dev.catbell.builder.usage;

import static java.util.Objects.requireNonNull;

import dev.catbell.common.files.Folders;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the paths out of a bundler's config file or a build script, without running it. */
final class JavaScriptConfig {
    private static final String STRING = "'(?:[^'\\\\\\n]++|\\\\.)*+'|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|`[^`]*+`";
    private static final Pattern STRING_OR_COMMENT =
            Pattern.compile("(" + STRING + ")|(?<!\\\\)(?://.*|/\\*(?s:.*?)\\*/)");
    private static final Pattern PATH =
            Pattern.compile("\\b(?:path\\.)?(?:join|resolve)\\(|\\bnew URL\\(|__dirname\\s*\\+|" + STRING);
    private static final Pattern OUTPUT = Pattern.compile(
            "\\b(?:outDir|outdir|outfile|outputDir|distDir|buildDir|assetsRoot)['\"]?\\s*(?:[:=](?!=)|(?=[,}]))"
                    + "|\\bsetOutputPath\\(|\\bdistPath\\s*:\\s*(?:\\{\\s*root\\s*:)?");
    private static final Pattern OUTPUT_BLOCK =
            Pattern.compile("\\boutput['\"]?\\s*[:=]\\s*(?=[\\[{])|\\badapter\\w*\\((?=\\s*\\{)");
    private static final Pattern IN_OUTPUT_BLOCK =
            Pattern.compile("[{,]\\s*['\"]?(?:path|dir|file|publicDir|pages|assets|out)['\"]?\\s*:");
    private static final Pattern COPY = Pattern.compile(
            "\\b(?:(cp|copy|copyFile|rename|move)|writeFile|outputFile|createWriteStream|dest)(?:Sync)?\\(");
    private static final Pattern HARMLESS = Pattern.compile(
            "(?s).*(?:\\b(?:envDir|allow|outputFileTracingRoot|appendFile"
                    + "|appendFileSync|loadEnv|mkdirSync|rmSync)\\b[^\\n;}]*|\\bturbopack\\s*:\\s*\\{\\s*root\\s*:\\s*)");

    private static final Pattern ENV_FOLDER = Pattern.compile("\\benvDir\\s*[:=]|\\bloadEnv\\([^,()]*,");

    private final Path file;
    private final String name;
    private final String text;
    private final Path folder;
    private final BuildUsage usage;
    private final Consumer<Path> files;
    private final PathExpressions expressions;
    private final BitSet understood = new BitSet();

    /** {@code files} is told of each file that this one loads. */
    JavaScriptConfig(Path file, String source, Path folder, BuildUsage usage, Consumer<Path> files) {
        this.file = file;
        this.name = Folders.name(file);
        this.text = STRING_OR_COMMENT.matcher(source.replace("\r", "")).replaceAll("$1");
        this.folder = folder;
        this.usage = usage;
        this.files = files;
        this.expressions = new PathExpressions(text, file, folder, usage.environment());
    }

    void read() {
        usage.noteClues(text);
        settings("envPrefix")
                .flatMap(
                        value -> Pattern.compile("\\w+(?=['\"])").matcher(value).results())
                .forEach(prefix -> usage.usesPrefix(prefix.group()));
        // Vite takes its output folder from its root.
        Path root = settings("root")
                .filter(value -> name.startsWith("vite"))
                .flatMap(value -> expressions.value(value).stream())
                .flatMap(value -> Clues.path(folder, value).stream())
                .findFirst()
                .orElse(folder);
        if (!root.equals(folder) && !text.contains("outDir")) {
            usage.writes(root.resolve("dist"), name);
        }
        ENV_FOLDER
                .matcher(text)
                .results()
                .flatMap(key -> expressions.value(expressions.at(key.end())).stream())
                .flatMap(value -> Stream.of(root, folder).flatMap(base -> Clues.path(base, value).stream()))
                .forEach(usage::readsEnvFilesIn);
        OUTPUT.matcher(text)
                .results()
                .forEach(key -> readOutput(key.group().matches("\\w+\\s*") ? key.start() : key.end(), root));
        OUTPUT_BLOCK
                .matcher(text)
                .results()
                .forEach(block -> IN_OUTPUT_BLOCK
                        .matcher(text)
                        .region(
                                block.end(),
                                Math.min(
                                        text.length(),
                                        block.end()
                                                + expressions.at(block.end()).length()
                                                + 1))
                        .results()
                        .forEach(key -> readOutput(key.end(), folder)));
        COPY.matcher(text).results().forEach(this::readCopy);
        Matcher path = PATH.matcher(text);
        while (path.find()) {
            if (!understood.get(path.start())) {
                readPath(path.start(), path.group());
            }
        }
    }

    private Stream<String> settings(String key) {
        return Pattern.compile("\\b" + key + "\\s*:").matcher(text).results().map(found -> expressions.at(found.end()));
    }

    private void readOutput(int start, Path base) {
        String expression = expressions.at(start);
        for (String branch : PathExpressions.branches(expression)) {
            Optional<Path> path = expressions.value(branch).flatMap(value -> Clues.path(base, value));
            if (path.isPresent()) {
                usage.writes(path.get(), name);
                markUnderstood(start, branch);
            } else if (text.contains("..") || branch.matches("(?s).*\\b(?:env|argv)\\b.*")) {
                usage.cannotTellWrites(name + " computes its output folder");
            }
        }
    }

    private void readCopy(MatchResult call) {
        List<String> arguments = expressions.argumentsAt(call.end());
        int target = call.group(1) == null ? 0 : 1;
        if (target < arguments.size()) {
            expressions
                    .value(arguments.get(target))
                    .flatMap(value -> Clues.path(folder, value))
                    .ifPresent(path -> {
                        usage.copiesTo(path, name);
                        markUnderstood(call.end(), arguments.get(target));
                    });
        }
    }

    private void readPath(int start, String opening) {
        boolean literal = "'\"`".indexOf(opening.charAt(0)) >= 0;
        String expression = literal ? opening : expressions.at(start);
        Optional<String> known = expressions.value(expression);
        if (known.isPresent()) {
            markUnderstood(start, expression);
        } else if (!literal) {
            return;
        }
        String value =
                known.orElseGet(() -> opening.substring(1, opening.length() - 1).replaceFirst("^\\$\\{[^}]*}/", ""));
        String before = text.substring(Math.max(0, start - 80), start);
        boolean relative = value.matches("(?s)/?\\.\\.?(?:/.*)?");
        if ((literal && !relative && !value.startsWith(folder.toString()))
                || HARMLESS.matcher(before).matches()) {
            if (literal && value.matches("(?s)(?:npx|node|cp|cd|sh|git|vite|tsc) .*")) {
                new ShellScript(folder, name, usage, files).read(value);
            }
            return;
        }
        String written = relative ? value.replaceFirst("^/", "") : value;
        Optional<Path> beside = Clues.path(requireNonNull(file.getParent()), written);
        if (before.matches("(?s).*\\b(?:require|import|from)\\s*\\(?\\s*")) {
            beside.ifPresent(path -> {
                usage.reads(path, name);
                files.accept(path);
            });
            return;
        }
        // A relative path starts at the working folder for some calls, and at the file for others.
        Stream.concat(
                        beside.stream(),
                        beside.filter(Files::exists).isPresent()
                                ? Stream.empty()
                                : Clues.path(folder, written).stream())
                .filter(path -> path.getParent() != null || relative)
                .forEach(path -> usage.names(path, name));
    }

    private void markUnderstood(int from, String expression) {
        int start = text.indexOf(expression, from);
        if (start >= 0) {
            understood.set(start, start + expression.length());
        }
    }
}
