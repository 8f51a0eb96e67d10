package dev.catbell.builder.sap;

import dev.catbell.builder.process.BuildHost;
import dev.catbell.builder.recipe.Glob;
import dev.catbell.builder.recipe.ProcessCommand;
import dev.catbell.common.files.Folders;
import dev.catbell.common.sap.Extension;
import dev.catbell.common.sap.SapTree;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** What the build must know about where SAP Commerce keeps things. */
public final class SapLayout {
    private SapLayout() {}

    /** The tree in a folder or its usual subfolders, or around it unless the folder is a project of its own. */
    public static Optional<SapTree> find(Path folder) {
        boolean ownProject = Folders.holdsAny(folder, "catbell.json", "package.json", "pom.xml", "build.xml")
                && !Folders.holdsAny(folder, Extension.FILE)
                && !folder.endsWith("bin/platform");
        return (ownProject ? SapTree.inside(folder) : SapTree.around(folder)).filter(SapLayout::canBuild);
    }

    /** Whether the platform's build is there. A repository may commit a few files of {@code bin/platform} without it. */
    public static boolean canBuild(SapTree tree) {
        return Folders.holdsAny(tree.platform(), "build.xml");
    }

    /** The folder of the extension that a folder lies in, whether or not it is enabled. */
    public static Optional<Path> extensionFolderAround(Path folder) {
        return Stream.iterate(folder, Objects::nonNull, Path::getParent)
                .filter(candidate -> Folders.holdsAny(candidate, Extension.FILE))
                .findFirst();
    }

    /** What the back end's build reads or writes in an extension, and a front end does not. */
    public static List<Glob> backEndFiles(Extension extension) {
        return Glob.parseAll(
                extension.folder(),
                List.of(
                        "{classes,gensrc,eclipsebin,testclasses,build.xml,platformhome.properties}",
                        "web/{addonsrc,addontestsrc,commonwebsrc,gensrc,eclipsebin,testclasses}",
                        "resources/{*.build.number,*-testclasses.xml,*-webtestclasses.xml,*.xsd}",
                        "{extensioninfo.xsd,lib/.lastupdate}",
                        "web/webroot/WEB-INF/{classes,lib}",
                        "web/webroot/_ui/addons"));
    }

    /** The copies of the addons' sources that the back end's build makes in a storefront. */
    public static Glob addonCopies(Extension extension) {
        return Glob.parse(extension.folder(), "web/webroot/WEB-INF/*/addons");
    }

    /** Where a storefront serves its built styles and scripts from. */
    public static Path builtUi(Extension extension) {
        return extension.folder().resolve("web/webroot/_ui");
    }

    /** Where a storefront keeps the sources of those. */
    public static Path uiSources(Extension extension) {
        return extension.folder().resolve("web/webroot/WEB-INF/_ui-src");
    }

    /** The platform's own Ant, behind the script that sets it up. */
    public static Optional<ProcessCommand> ant(SapTree tree, BuildHost host) {
        if (!Folders.holdsAny(tree.platform(), host.windows() ? "setantenv.bat" : "setantenv.sh")) {
            return Optional.empty();
        }
        List<String> words = host.windows()
                ? List.of("cmd", "/d", "/c", "call", ".\\setantenv.bat", "&", "ant")
                : List.of(
                        host.find("bash").isPresent() ? "bash" : "/bin/sh",
                        "-c",
                        ". ./setantenv.sh; exec ant \"$@\"",
                        "ant");
        return Optional.of(new ProcessCommand(words, "ant"));
    }
}
