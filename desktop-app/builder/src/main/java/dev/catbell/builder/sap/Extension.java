package dev.catbell.builder.sap;

import dev.catbell.builder.files.Folders;
import dev.catbell.builder.files.XmlFile;
import dev.catbell.builder.recipe.Glob;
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
    static final String FILE = "extensioninfo.xml";

    static boolean isIn(Path folder) {
        return Files.isRegularFile(folder.resolve(FILE));
    }

    static Extension read(Path folder) {
        List<XmlFile.Tag> tags = XmlFile.read(folder.resolve(FILE));
        return new Extension(
                names(tags, "extension").findFirst().orElse(Folders.name(folder)),
                folder,
                names(tags, "requires-extension").distinct().toList());
    }

    /** What the back end's build reads or writes here, and a front end does not. */
    public List<Glob> backEndFiles() {
        return Glob.parseAll(
                folder,
                List.of(
                        "{classes,gensrc,eclipsebin,testclasses,build.xml,platformhome.properties}",
                        "web/{addonsrc,addontestsrc,commonwebsrc,gensrc,eclipsebin,testclasses}",
                        "resources/{*.build.number,*-testclasses.xml,*-webtestclasses.xml,*.xsd}",
                        "{extensioninfo.xsd,lib/.lastupdate}",
                        "web/webroot/WEB-INF/{classes,lib}",
                        "web/webroot/WEB-INF/*/addons",
                        "web/webroot/_ui/addons"));
    }

    /** Where a storefront serves its built styles and scripts from. */
    public Path builtUi() {
        return folder.resolve("web/webroot/_ui");
    }

    /** Where a storefront keeps the sources of those. */
    public Path uiSources() {
        return folder.resolve("web/webroot/WEB-INF/_ui-src");
    }

    private static Stream<String> names(List<XmlFile.Tag> tags, String tagName) {
        return tags.stream().filter(tag -> tag.name().equals(tagName)).flatMap(tag -> tag.get("name").stream());
    }
}
