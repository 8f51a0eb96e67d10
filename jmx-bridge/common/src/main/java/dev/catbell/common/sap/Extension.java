package dev.catbell.common.sap;

import dev.catbell.common.files.Folders;
import dev.catbell.common.files.XmlElement;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * An extension of SAP Commerce.
 *
 * @param requires the names of the extensions that it needs, installed addons among them
 */
public record Extension(String name, Path folder, List<String> requires) {
    /** The file that makes a folder an extension. */
    public static final String FILE = "extensioninfo.xml";

    static boolean isIn(Path folder) {
        return Files.isRegularFile(folder.resolve(FILE));
    }

    static Extension read(Path folder) {
        List<XmlElement> tags = XmlElement.readAll(folder.resolve(FILE));
        return new Extension(
                names(tags, "extension").findFirst().orElse(Folders.name(folder)),
                folder,
                names(tags, "requires-extension").distinct().toList());
    }

    private static Stream<String> names(List<XmlElement> tags, String tagName) {
        return tags.stream().filter(tag -> tag.is(tagName)).flatMap(tag -> tag.find("name").stream());
    }
}
