package dev.catbell.builder.usage;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Works out the paths in a config file of JavaScript without running it, as far as they are written out. */
final class PathExpressions {
    private static final int MAX_DEPTH = 12;
    private static final int LONGEST = 1000;
    private static final Pattern LITERAL = Pattern.compile("'([^']*)'|\"([^\"]*)\"|`([^`]*)`");
    private static final Pattern CALL =
            Pattern.compile("(?s)(?:new\\s+|[\\w$]+(?:\\(['\"][\\w:]+['\"]\\))?\\.)*(\\w+)\\((.*)\\)");
    private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{([^}]*)}");

    private final String text;
    private final Path file;
    private final Path workingFolder;
    private final Map<String, String> variables;

    PathExpressions(String text, Path file, Path workingFolder, Map<String, String> variables) {
        this.text = text;
        this.file = file;
        this.workingFolder = workingFolder;
        this.variables = variables;
    }

    /** The expression that begins at a place in the file. */
    String at(int start) {
        String rest =
                text.substring(start, Math.min(text.length(), start + LONGEST)).strip();
        return split(rest, "[,;)}\\]]|\\n(?!\\s*[?:|+])").get(0);
    }

    /** The arguments of the call whose opening bracket ends at a place in the file. */
    List<String> argumentsAt(int start) {
        String rest = text.substring(start, Math.min(text.length(), start + LONGEST));
        return split(split(rest, "\\)").get(0), ",");
    }

    /** The alternatives of a conditional expression, or else the expression itself. */
    static List<String> branches(String expression) {
        List<String> parts = split(expression, "(?<!\\?)\\?(?![?.])");
        return parts.size() == 2 ? split(parts.get(1), ":") : List.of(expression);
    }

    /** The text that an expression stands for; nothing if that cannot be told. */
    Optional<String> value(String expression) {
        return value(expression.strip(), 0);
    }

    private Optional<String> value(String expression, int depth) {
        if (depth > MAX_DEPTH) {
            return Optional.empty();
        }
        List<String> choices = split(expression, "\\|\\||\\?\\?");
        if (choices.size() > 1) {
            return choices.stream()
                    .map(choice -> value(choice, depth + 1))
                    .filter(choice -> !choice.equals(Optional.of("")))
                    .findFirst()
                    .orElse(Optional.empty());
        }
        List<String> summands = split(expression, "\\+");
        if (summands.size() > 1) {
            return values(summands, depth).map(parts -> String.join("", parts));
        }
        Matcher literal = LITERAL.matcher(expression);
        if (literal.matches()) {
            return literal.group(3) == null
                    ? Optional.of(
                            expression.substring(1, expression.length() - 1).replace("\\\\", "/"))
                    : template(literal.group(3), depth);
        }
        return switch (expression) {
            case "__dirname", "import.meta.dirname" -> Optional.of(String.valueOf(file.getParent()));
            case "__filename", "import.meta.url" -> Optional.of(file.toString());
            case "process.cwd()" -> Optional.of(workingFolder.toString());
            default -> named(expression, depth);
        };
    }

    private Optional<String> named(String expression, int depth) {
        if (expression.matches("process\\.env\\.\\w+")) {
            return Optional.of(variables.getOrDefault(expression.substring("process.env.".length()), ""));
        }
        Matcher call = CALL.matcher(expression);
        if (call.matches()) {
            return values(split(call.group(2), ","), depth).flatMap(arguments -> called(call.group(1), arguments));
        }
        if (!expression.matches("[\\w$]+")) {
            return Optional.empty();
        }
        Matcher constant = Pattern.compile(
                        "\\b(?:const|let|var)\\s+" + Pattern.quote(expression) + "\\s*(?::\\s*string\\s*)?=")
                .matcher(text);
        return constant.find() ? value(at(constant.end()), depth + 1) : Optional.empty();
    }

    private Optional<String> called(String function, List<String> arguments) {
        try {
            return switch (arguments.isEmpty() ? "" : function) {
                case "join" -> Optional.of(String.join("/", arguments));
                case "resolve" ->
                    Optional.of(arguments.stream()
                            .reduce(workingFolder, Path::resolve, Path::resolve)
                            .toString());
                case "fileURLToPath", "normalize" -> Optional.of(arguments.get(0));
                case "dirname" ->
                    Optional.of(workingFolder
                            .resolve(arguments.get(0))
                            .resolve("..")
                            .normalize()
                            .toString());
                case "URL" -> Optional.of(file.resolveSibling(arguments.get(0)).toString());
                default -> Optional.empty();
            };
        } catch (InvalidPathException notAPath) {
            return Optional.empty();
        }
    }

    private Optional<String> template(String content, int depth) {
        List<String> inner = PLACEHOLDER
                .matcher(content)
                .results()
                .map(found -> found.group(1).strip())
                .toList();
        return values(inner, depth)
                .map(List::iterator)
                .map(values -> PLACEHOLDER
                        .matcher(content)
                        .replaceAll(found -> values.hasNext() ? Matcher.quoteReplacement(values.next()) : ""));
    }

    private Optional<List<String>> values(List<String> expressions, int depth) {
        List<String> values = new ArrayList<>();
        for (String expression : expressions) {
            if (!expression.isEmpty()) {
                Optional<String> value = value(expression, depth + 1);
                if (value.isEmpty()) {
                    return Optional.empty();
                }
                values.add(value.get());
            }
        }
        return Optional.of(values);
    }

    /** Splits at the separators that lie outside all quotes and brackets. */
    private static List<String> split(String code, String separators) {
        Matcher separator = Pattern.compile(separators).matcher(code).useTransparentBounds(true);
        List<String> parts = new ArrayList<>();
        int start = 0;
        int open = 0;
        int at = 0;
        while (at < code.length()) {
            char letter = code.charAt(at);
            if (open == 0 && separator.region(at, code.length()).lookingAt()) {
                parts.add(code.substring(start, at).strip());
                start = separator.end();
                at = start;
            } else if ("'\"`".indexOf(letter) >= 0) {
                at = Math.max(at, code.indexOf(letter, at + 1)) + 1;
            } else {
                open += "([{".indexOf(letter) >= 0 ? 1 : ")]}".indexOf(letter) >= 0 ? -1 : 0;
                at++;
            }
        }
        parts.add(code.substring(start).strip());
        return parts;
    }
}
