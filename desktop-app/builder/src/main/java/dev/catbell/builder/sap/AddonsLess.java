package dev.catbell.builder.sap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.catbell.builder.recipe.BuiltInStep;
import dev.catbell.builder.recipe.Glob;
import dev.catbell.common.files.AtomicFiles;
import dev.catbell.common.files.Folders;
import dev.catbell.common.files.GitIndex;
import dev.catbell.common.sap.Extension;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Makes a storefront's {@code addons.less} ready for a build. The order of its imports is the CSS cascade, so an
 * existing list keeps its order, and a list that is under version control or written by hand is never changed.
 */
public final class AddonsLess implements BuiltInStep {
    private static final String ADDON_SOURCES = "acceleratoraddon/web/webroot/WEB-INF/_ui-src";

    private final Path file;
    private final Extension storefront;
    private final Map<String, Extension> extensions;
    private final boolean named;
    private final String title;

    private AddonsLess(Path file, Extension storefront, Map<String, Extension> extensions, boolean named) {
        this.file = file;
        this.storefront = storefront;
        this.extensions = extensions;
        this.named = named;
        // Worked out now, because a window asks for the title on its own thread.
        this.title = describe();
    }

    /** The list of a storefront that has one, or the file that {@code catbell.json} names. */
    public static Optional<AddonsLess> of(
            Extension storefront, LessSources sources, Optional<Path> named, Map<String, Extension> extensions) {
        return named.or(sources::addonList)
                .map(file -> new AddonsLess(file, storefront, extensions, named.isPresent()));
    }

    public Path file() {
        return file;
    }

    /** The addons' own folders whose Less files the list pulls in. */
    public List<Glob> sources() {
        return Stream.concat(installed().stream(), activeImports(current()).map(AddonImport::addon))
                .distinct()
                .flatMap(addon -> sourcesOf(addon).stream())
                .map(Glob::of)
                .toList();
    }

    /** Whether the list imports the copies that the back end's build makes of the addons' styles. */
    public boolean importsCopies() {
        return activeImports(current()).anyMatch(found -> found.copyFolder().isPresent());
    }

    /** Sentences on what is wrong with the list and will not be mended. */
    public List<String> notes() {
        String text = current();
        List<String> notes = new ArrayList<>();
        List<String> missing = missingFrom(text);
        if (!missing.isEmpty() && AddonImport.makeUpAllOf(text) && !mayChange(text)) {
            notes.add(
                    file + " does not import the styles of " + String.join(", ", missing) + ". Catbell does not change"
                            + " a file that is under version control, so add the imports there yourself.");
        }
        activeImports(text)
                .filter(found -> sourcesOf(found.addon()).isEmpty())
                .filter(found -> found.copyFolder()
                        .filter(copy -> !Files.exists(file.resolveSibling(copy).normalize()))
                        .isPresent())
                .forEach(found -> notes.add(file + " imports the styles of " + found.addon()
                        + ", but no enabled addon of that name has any. Enable it, or remove the import."));
        return notes;
    }

    @Override
    public String title() {
        return title;
    }

    private String describe() {
        String text = current();
        boolean writes = needsWriting(text);
        long count = activeImports(writes ? updated(text) : text).count();
        return (writes ? "write " : "keep ") + LessSources.ADDON_LIST + " (" + count
                + (count == 1 ? " addon)" : " addons)");
    }

    @Override
    public String perform() throws IOException {
        String text = current();
        if (needsWriting(text)) {
            text = updated(text);
            AtomicFiles.write(file, Files.exists(file) ? LessSources.read(file).encode(text) : text.getBytes(UTF_8));
        }
        for (AddonImport found : activeImports(text).toList()) {
            Optional<Path> sources = sourcesOf(found.addon());
            if (sources.isPresent() && found.copyFolder().isPresent()) {
                AddonCopies.refresh(
                        sources.get(),
                        file.resolveSibling(found.copyFolder().get()).normalize(),
                        storefront);
            }
        }
        return text;
    }

    private boolean needsWriting(String text) {
        return (!Files.exists(file) || !updated(text).equals(text)) && mayChange(text);
    }

    private boolean mayChange(String text) {
        return (named || AddonImport.makeUpAllOf(text)) && !GitIndex.mayBeVersioned(file);
    }

    /** The list with new addons at its end. Of its imports, only those that Catbell wrote are corrected or dropped. */
    private String updated(String text) {
        StringBuilder list = new StringBuilder();
        int position = 0;
        for (AddonImport found :
                activeImports(text).filter(each -> each.copyFolder().isEmpty()).toList()) {
            list.append(text, position, Math.max(position, found.start()));
            position = found.end();
            if (installed().contains(found.addon())) {
                list.append(importOf(found.addon()));
            } else if (text.startsWith("\n", position) || text.startsWith("\r\n", position)) {
                position = text.indexOf('\n', position) + 1;
            }
        }
        list.append(text, position, text.length());
        String lineEnd = text.contains("\r\n") ? "\r\n" : "\n";
        for (String addon : missingFrom(text)) {
            if (!list.isEmpty() && list.charAt(list.length() - 1) != '\n') {
                list.append(lineEnd);
            }
            list.append(importOf(addon)).append(lineEnd);
        }
        return list.toString();
    }

    // An import that was commented out counts as present: someone has switched that addon's styles off.
    private List<String> missingFrom(String text) {
        List<String> listed =
                AddonImport.allIn(text).stream().map(AddonImport::addon).toList();
        return installed().stream().filter(addon -> !listed.contains(addon)).toList();
    }

    // Leads into the addon itself, so that the front end need not wait for the back end's copy.
    private String importOf(String addon) {
        Path folder = Folders.real(requireNonNull(file.getParent()));
        Path style = Folders.real(styleOf(addon).orElseThrow());
        return "@import \"" + folder.relativize(style).toString().replace('\\', '/') + "\";";
    }

    private List<String> installed() {
        return storefront.requires().stream()
                .filter(addon -> styleOf(addon).isPresent())
                .toList();
    }

    private Optional<Path> styleOf(String addon) {
        return sourcesOf(addon)
                .map(sources -> sources.resolve("responsive/less/" + addon + ".less"))
                .filter(Files::isRegularFile);
    }

    private Optional<Path> sourcesOf(String addon) {
        return Optional.ofNullable(extensions.get(addon))
                .map(extension -> extension.folder().resolve(ADDON_SOURCES))
                .filter(Files::isDirectory);
    }

    private String current() {
        return Files.exists(file) ? LessSources.read(file).text() : "";
    }

    private static Stream<AddonImport> activeImports(String text) {
        return AddonImport.allIn(text).stream().filter(AddonImport::active);
    }
}
