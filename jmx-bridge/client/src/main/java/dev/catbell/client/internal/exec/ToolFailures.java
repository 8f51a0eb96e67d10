package dev.catbell.client.internal.exec;

import dev.catbell.common.secrets.Secrets;
import java.util.List;
import java.util.Locale;

/** Puts a remedy beside a tool's own words. */
final class ToolFailures {
    static final String WITHOUT_EXEC = "start it with -javaagent and an httpToken, and connect to its URL.";

    private static final int MOST_LINES = 2;
    private static final int LONGEST = 400;
    private static final List<Remedy> REMEDIES = List.of(
            new Remedy(
                    ".*\\bsh\\b.*(not found|no such file).*",
                    "Its image has no shell. Use one that has, or " + WITHOUT_EXEC),
            new Remedy(
                    ".*(unauthorized|must be logged in|provide credentials|getting credentials|expired).*",
                    "Your login is missing or has expired. Log in again."),
            new Remedy(
                    ".*forbidden.*pods/exec.*",
                    "You may not run a program in this pod. Ask for the right to create pods/exec, or " + WITHOUT_EXEC),
            new Remedy(
                    ".*forbidden.*",
                    "Your login may not do that. Catbell needs to get the workload and to list its pods."),
            new Remedy(
                    ".*permission denied \\(.*",
                    "The login was refused. Catbell cannot ask for a password: add your key to the agent, or open a ControlMaster first."),
            new Remedy(".*host key.*", "Connect once with ssh, and check the host's key."),
            new Remedy(".*(no such container|no container with|\\(notfound\\)).*", "It is not there. Check its name."));

    private record Remedy(String pattern, String advice) {}

    private ToolFailures() {}

    /** {@code what} is for a tool that has said nothing. */
    static String explain(String tool, String output, String what) {
        List<String> lines = output.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .toList();
        if (lines.isEmpty()) {
            return "The connection through " + tool + " broke: " + what + ". Check that the server runs.";
        }
        // The failure comes last. What ssh has printed before it may be a server's banner.
        int count = tool.equals("ssh") ? 1 : MOST_LINES;
        String last =
                Secrets.maskInside(String.join(" ", lines.subList(Math.max(0, lines.size() - count), lines.size())));
        String words = last.length() > LONGEST ? "…" + last.substring(last.length() - LONGEST) : last;
        return REMEDIES.stream()
                        .filter(remedy -> last.toLowerCase(Locale.ROOT).matches(remedy.pattern()))
                        .map(remedy -> remedy.advice() + " ")
                        .findFirst()
                        .orElse("")
                + tool + " says: " + words;
    }
}
