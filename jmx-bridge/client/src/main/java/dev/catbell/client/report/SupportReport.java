package dev.catbell.client.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.catbell.client.internal.absence.DeadNodeTroubles;
import dev.catbell.client.internal.absence.Troubles;
import dev.catbell.client.internal.reading.Reading;
import dev.catbell.client.internal.readings.Readings;
import dev.catbell.client.internal.record.NodeRecord;
import dev.catbell.client.internal.record.StoppedRecords;
import dev.catbell.client.internal.text.PrintableText;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.NaturalOrder;
import dev.catbell.client.nodes.Results;
import dev.catbell.client.nodes.Target;
import dev.catbell.client.nodes.internal.Deadline;
import dev.catbell.client.store.OutputFiles;
import dev.catbell.common.CatbellException;
import dev.catbell.common.files.FileErrors;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * All that the chosen nodes can tell of their present state, as text files for one zip. Secrets are masked by the nodes.
 *
 * @param items for each node and part, the file or why there is none
 */
public record SupportReport(String subject, Instant time, List<Item> items) {

    /** The file that lists the others. */
    public static final String INDEX = "contents.txt";

    /** How long a whole report may take unless the user says otherwise. */
    public static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(30);

    /**
     * One file of the report.
     *
     * @param holds what is in it
     * @param problem why it is missing; empty if it is there
     */
    public record Item(String node, String path, String holds, String text, String problem) {}

    /**
     * Asks the nodes, within the target's timeout. A part or a node that hangs costs no other.
     *
     * @throws CatbellException if no node answers
     */
    public static SupportReport gather(Fleet fleet, Target target) {
        return gather(fleet, target, null);
    }

    /**
     * The same, with what the nodes have recorded in the time before now. Nodes of this machine that have stopped in that
     * time are read from the disk, as is one that the target names.
     *
     * @param since null for the present alone
     */
    public static SupportReport gather(Fleet fleet, Target target, @Nullable Duration since) {
        List<Reading<?, ?>> readings = Readings.all();
        Deadline deadline = new Deadline(target.timeout());
        Results<List<NodeFiles.Part>> answered =
                fleet.read(target, node -> NodeFiles.gather(node, readings, since, deadline));
        Results<List<NodeFiles.Part>> results =
                DeadNodeTroubles.addTo(answered, DeadNodeTroubles.beside(answered, fleet, target));
        if (since != null || (!target.names().isEmpty() && !answered.complete())) {
            Duration span = requireNonNullElse(since, NodeRecord.WEEK);
            results = StoppedRecords.addTo(
                    results,
                    StoppedRecords.beside(answered, fleet, target, span),
                    found -> NodeFiles.gather(found, readings, span));
        }
        Troubles.requireAnAnswer(fleet, target, results);
        Map<String, String> folders = new HashMap<>();
        List<Item> items = new ArrayList<>();
        results.troubles()
                .forEach(result -> items.add(
                        new Item(result.node(), folderOf(result.node(), folders), "Everything", "", result.problem())));
        results.values()
                .forEach((node, parts) -> parts.forEach(part -> items.add(new Item(
                        node,
                        folderOf(node, folders) + part.file().name(),
                        part.file().description(),
                        part.text(),
                        part.problem()))));
        items.sort(Comparator.comparing(Item::node, NaturalOrder.NAMES));
        return new SupportReport(fleet.environment().name() + ", " + target.describe(), Instant.now(), items);
    }

    /** Whether no file is missing. */
    public boolean complete() {
        return items.stream().allMatch(item -> item.problem().isEmpty());
    }

    /** What the report holds and lacks. */
    public String index() {
        StringBuilder text = new StringBuilder("Catbell's report on " + subject + ", made at "
                + time.truncatedTo(ChronoUnit.SECONDS) + ".\n"
                + "Secrets that Catbell recognises are masked. Log lines, paths and config values may still hold\n"
                + "personal or confidential data, so read the files before you pass them on.\n\n");
        int width = items.stream().mapToInt(item -> item.path().length()).max().orElse(0);
        for (Item item : items) {
            text.append(item.path())
                    .append(" ".repeat(width - item.path().length() + 2))
                    .append(item.problem().isEmpty() ? item.holds() : "MISSING: " + item.problem())
                    .append('\n');
        }
        return text.toString();
    }

    /** Writes the zip, atomically. */
    public void writeTo(Path file) {
        try {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
                add(zip, INDEX, index());
                for (Item item : items) {
                    if (item.problem().isEmpty()) {
                        add(zip, item.path(), item.text().stripTrailing() + "\n");
                    }
                }
            }
            OutputFiles.write(file, bytes.toByteArray());
        } catch (IOException e) {
            throw FileErrors.explain("write", file, e);
        }
    }

    private static void add(ZipOutputStream zip, String path, String text) throws IOException {
        zip.putNextEntry(new ZipEntry(path));
        zip.write(PrintableText.of(text).getBytes(UTF_8));
        zip.closeEntry();
    }

    /** A node chooses its own name, which must not lead out of the folder that the zip is unpacked into. */
    private static String folderOf(String node, Map<String, String> folders) {
        if (!folders.containsKey(node)) {
            String plain = node.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9@_-]", "_");
            boolean taken = plain.isEmpty() || folders.containsValue(plain + "/");
            folders.put(node, (taken ? plain + "." + folders.size() : plain) + "/");
        }
        return requireNonNull(folders.get(node));
    }
}
