package dev.catbell.client.config.internal;

import dev.catbell.common.files.Folders;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The format of a config file. Any text passes for a properties file, so the other formats are ruled out first. */
public enum FileFormat {
    PROPERTIES,
    JSON,
    YAML,
    XML;

    /** Also in the middle of a name, as in {@code application.yml.example}. */
    private static final Pattern EXTENSION = Pattern.compile("\\.(?:(json[5c]?)|(ya?ml)|(xml))(?![a-z0-9])");

    private static final Pattern JSON_START = Pattern.compile("\\{|\\[\\s*+(?:[{\\[\"\\]]|\\z)");
    private static final Pattern ASSIGNMENT = Pattern.compile("[^\\s:=]++\\s*+=");
    private static final Pattern YAML_MARK = Pattern.compile("---(?:\\s|$)|%YAML|- ");
    private static final Pattern YAML_PARENT = Pattern.compile("[^\\s:=]++:\\s*+(?:[|>&]\\S*+\\s*+)?(?:#.*)?");

    /** By the content, and else by the name. */
    public static FileFormat of(Path file, String text) {
        List<String> lines = text.lines()
                .filter(line -> !line.isBlank() && "#!".indexOf(line.strip().charAt(0)) < 0)
                .toList();
        String start = withoutLeadingComments(String.join("\n", lines));
        if (JSON_START.matcher(start).lookingAt()) {
            return JSON;
        }
        if (start.startsWith("<") && !start.startsWith("<<")) {
            return XML;
        }
        String name = Folders.name(file).toLowerCase(Locale.ROOT);
        Matcher extension = EXTENSION.matcher(name);
        if (!name.endsWith(".properties") && extension.find()) {
            return extension.group(1) != null ? JSON : extension.group(2) != null ? YAML : XML;
        }
        return isYaml(lines) ? YAML : PROPERTIES;
    }

    /** Flat {@code key: value} lines are valid properties. Nesting, a list or a document marker is not. */
    private static boolean isYaml(List<String> lines) {
        if (lines.stream().anyMatch(line -> ASSIGNMENT.matcher(line).lookingAt())) {
            return false;
        }
        for (int i = 0; i < lines.size(); i++) {
            boolean hasChild = i + 1 < lines.size() && indent(lines.get(i + 1)) > indent(lines.get(i));
            if (YAML_MARK.matcher(lines.get(i)).lookingAt()
                    || (hasChild && YAML_PARENT.matcher(lines.get(i).strip()).matches())) {
                return true;
            }
        }
        return false;
    }

    private static int indent(String line) {
        return line.length() - line.stripLeading().length();
    }

    private static String withoutLeadingComments(String text) {
        int at = 0;
        while (at < text.length()) {
            if (text.startsWith("//", at) || text.startsWith("/*", at)) {
                String end = text.startsWith("//", at) ? "\n" : "*/";
                int found = text.indexOf(end, at + 2);
                at = found < 0 ? text.length() : found + end.length();
            } else if (Character.isWhitespace(text.charAt(at)) || text.charAt(at) == '\uFEFF') {
                at++;
            } else {
                break;
            }
        }
        return text.substring(at);
    }
}
