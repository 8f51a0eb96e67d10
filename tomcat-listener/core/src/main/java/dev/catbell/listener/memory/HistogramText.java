package dev.catbell.listener.memory;

import dev.catbell.api.memory.ClassCount;
import dev.catbell.listener.stacks.ApplicationClasses;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the JVM's class histogram. */
final class HistogramText {
    private static final Pattern ROW = Pattern.compile("(?m)^ *\\d+: +(\\d+) +(\\d+) +(\\[*)(\\S+)");
    private static final Pattern LISTENERS_OWN =
            Pattern.compile("dev\\.catbell\\.(listener|api|common|relay|shaded|jdbc)\\..*");
    private static final int MOST_OWN = 1000;
    private static final int MOST_OTHERS = 500;
    private static final Map<String, String> PRIMITIVES = Map.of(
            "B", "byte", "C", "char", "D", "double", "F", "float", "I", "int", "J", "long", "S", "short", "Z",
            "boolean");

    private HistogramText() {}

    /** What it counts: the bytes of all classes, and the classes that are listed. */
    record Counts(long bytes, List<ClassCount> classes) {}

    /** The rows come largest first. Classes of one name from several loaders count as one. */
    static Counts parse(String text, ApplicationClasses classes) {
        Map<String, ClassCount> listed = new LinkedHashMap<>();
        int own = 0;
        long all = 0;
        for (Matcher row = ROW.matcher(text); row.find(); ) {
            String element = row.group(3).isEmpty()
                    ? row.group(4)
                    : PRIMITIVES.getOrDefault(row.group(4), row.group(4).replaceAll("^L|;$", ""));
            String name = element.replaceFirst("/0x\\p{XDigit}+$", "")
                    + "[]".repeat(row.group(3).length());
            long bytes = Long.parseLong(row.group(2));
            // G1 counts the gaps between objects as such arrays.
            if (element.startsWith("jdk.internal.vm.Filler")) {
                continue;
            }
            all += bytes;
            ClassCount.Origin origin = originOf(element, classes);
            boolean isOwn = origin == ClassCount.Origin.APPLICATION;
            ClassCount twin = listed.get(name);
            if (!LISTENERS_OWN.matcher(element).matches()
                    && (twin != null || (isOwn ? own < MOST_OWN : listed.size() - own < MOST_OTHERS))) {
                own += isOwn && twin == null ? 1 : 0;
                listed.put(
                        name,
                        new ClassCount(
                                name,
                                origin,
                                Long.parseLong(row.group(1)) + (twin == null ? 0 : twin.instances()),
                                bytes + (twin == null ? 0 : twin.bytes())));
            }
        }
        return new Counts(all, List.copyOf(listed.values()));
    }

    private static ClassCount.Origin originOf(String className, ApplicationClasses classes) {
        if (classes.isOwn(className)) {
            return ClassCount.Origin.APPLICATION;
        }
        return !className.contains(".") || className.matches("(java|jdk|sun|com\\.sun)\\..*")
                ? ClassCount.Origin.JDK
                : ClassCount.Origin.LIBRARY;
    }
}
