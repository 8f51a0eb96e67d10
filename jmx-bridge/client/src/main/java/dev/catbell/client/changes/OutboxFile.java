package dev.catbell.client.changes;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.Undo;
import dev.catbell.client.changes.Outbox.Content;
import dev.catbell.client.changes.Outbox.PendingChange;
import dev.catbell.client.changes.Outbox.UnknownOutcome;
import dev.catbell.client.store.StoredFile;
import dev.catbell.common.CatbellException;
import dev.catbell.common.files.FileErrors;
import dev.catbell.common.files.TextFile;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The outbox on disk. Nobody edits it by hand, so damage is not left for the user to correct: the file is set aside, and
 * what can still be read of it goes into a new one. A file that may not be read, or is a newer release's, stays as it is.
 */
final class OutboxFile {
    private static final int VERSION = 1;
    private static final int LARGEST_MEGABYTES = 16;

    private final Path path;
    private final StoredFile<Content> file;
    private final Queue<String> reports = new ConcurrentLinkedQueue<>();

    OutboxFile(Path path) {
        this.path = path;
        file = new StoredFile<>(path, Content.class, VERSION, new Content(List.of(), List.of(), List.of()));
    }

    /** The content, as far as it can be read. */
    Content read() {
        return whole().orElseGet(() -> salvage(path));
    }

    void update(UnaryOperator<Content> edit) {
        repair();
        file.update(edit);
    }

    /** Sets the file aside if it is damaged, which {@link #takeReports} then tells. */
    void repair() {
        if (whole().isPresent()) {
            return;
        }
        // This throws for a file that is not damaged, but of no use to this app.
        salvage(path);
        setAside().ifPresent(copy -> {
            Content saved = salvage(copy);
            file.update(since -> new Content(
                    joined(saved.changes(), since.changes()),
                    joined(saved.undos(), since.undos()),
                    joined(saved.unknownOutcomes(), since.unknownOutcomes())));
            reports.add("The outbox was damaged, and is kept as " + copy + ". "
                    + ChangeText.count(saved.changes().size(), "change") + " and "
                    + ChangeText.count(saved.undos().size(), "undo")
                    + " could be saved, and whatever else it held is lost. The nodes keep what they have, but one that"
                    + " is away may miss a change or an undo: look at 'catbell changes' when it is back.");
        });
    }

    /** A sentence for each repair since the last call. */
    List<String> takeReports() {
        return Stream.generate(reports::poll).takeWhile(Objects::nonNull).toList();
    }

    private Optional<Content> whole() {
        try {
            return Optional.of(file.read())
                    .filter(content -> all(content.changes(), OutboxFile::isWhole)
                            && all(content.undos(), OutboxFile::isWhole)
                            && all(content.unknownOutcomes(), OutboxFile::isWhole));
        } catch (CatbellException toldApartBySalvage) {
            return Optional.empty();
        }
    }

    /** Nothing if another app has just done it. */
    private Optional<Path> setAside() {
        for (int number = 1; ; number++) {
            Path copy = path.resolveSibling(path.getFileName() + ".damaged" + (number == 1 ? "" : "." + number));
            try {
                return Optional.of(Files.move(path, copy));
            } catch (FileAlreadyExistsException fromEarlierDamage) {
                // The next name may be free.
            } catch (NoSuchFileException e) {
                return Optional.empty();
            } catch (IOException e) {
                throw FileErrors.explain("set aside the damaged", path, e);
            }
        }
    }

    /** The entries that are whole, up to where the text stops being JSON. */
    private static Content salvage(Path damaged) {
        Content saved = new Content(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        ObjectMapper json = new ObjectMapper()
                .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES);
        try (JsonParser in = json.createParser(TextFile.readBytes(damaged, LARGEST_MEGABYTES))) {
            in.nextToken();
            for (String name = in.nextFieldName(); name != null; name = in.nextFieldName()) {
                if (in.nextToken() == JsonToken.VALUE_NUMBER_INT
                        && name.equals("version")
                        && in.getLongValue() > VERSION) {
                    throw new CatbellException(damaged + " was written by a newer Catbell. Update this one.");
                }
                switch (in.isExpectedStartArrayToken() ? name : "") {
                    case "changes" -> readAll(json, in, PendingChange.class, OutboxFile::isWhole, saved.changes());
                    case "undos" -> readAll(json, in, Undo.class, OutboxFile::isWhole, saved.undos());
                    case "doubts" ->
                        readAll(json, in, UnknownOutcome.class, OutboxFile::isWhole, saved.unknownOutcomes());
                    default -> in.skipChildren();
                }
            }
        } catch (IOException endOfWhatCanBeRead) {
            // What came before it is sound.
        }
        return saved;
    }

    private static <T> void readAll(ObjectMapper json, JsonParser in, Class<T> type, Predicate<T> whole, List<T> into)
            throws IOException {
        while (in.nextToken() != JsonToken.END_ARRAY) {
            JsonNode entry = json.readTree(in);
            try {
                Optional.ofNullable(json.convertValue(entry, type))
                        .filter(whole)
                        .ifPresent(into::add);
            } catch (IllegalArgumentException costsThisEntry) {
                // The next may be whole.
            }
        }
    }

    private static boolean isWhole(PendingChange pending) {
        return isWhole(pending.change());
    }

    private static boolean isWhole(Undo undo) {
        return noneNull(undo.id(), undo.author());
    }

    private static boolean isWhole(UnknownOutcome unknown) {
        return noneNull(unknown.node(), unknown.startId()) && isWhole(unknown.change());
    }

    private static boolean isWhole(@Nullable Change change) {
        return change != null
                && noneNull(
                        change.id(),
                        change.kind(),
                        change.key(),
                        change.environment(),
                        change.author(),
                        change.lifetime())
                && all(change.groups(), name -> true)
                && all(change.nodes(), name -> true);
    }

    private static boolean noneNull(@Nullable Object... parts) {
        return !Arrays.asList(parts).contains(null);
    }

    private static <T> boolean all(@Nullable List<T> entries, Predicate<T> whole) {
        return entries != null && entries.stream().allMatch(entry -> entry != null && whole.test(entry));
    }

    private static <T> List<T> joined(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
