package dev.catbell.builder.discovery;

import dev.catbell.builder.node.Gruntfile;
import dev.catbell.builder.node.PackageJson;
import dev.catbell.builder.plan.Side;
import dev.catbell.builder.sap.AddonsLess;
import dev.catbell.builder.sap.LessSources;
import dev.catbell.common.sap.Extension;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What a front end in an extension takes from the back end's build.
 *
 * @param addons its {@code addons.less}
 * @param generatedVariables the generated Less file that its theme imports
 * @param needsBackEnd whether it reads files that the back end writes, and so must be built after it
 */
record StorefrontStyles(Optional<AddonsLess> addons, Optional<Path> generatedVariables, boolean needsBackEnd) {
    static StorefrontStyles of(LaneSettings lane, ProjectLayout project) {
        Path folder = lane.folder();
        Optional<Extension> storefront = project.extensionAround(folder).filter(found -> lane.side() == Side.FRONT_END);
        if (storefront.isEmpty()) {
            return new StorefrontStyles(Optional.empty(), Optional.empty(), false);
        }
        LessSources sources = new LessSources(storefront.get(), folder);
        Optional<AddonsLess> addons = AddonsLess.of(
                storefront.get(), sources, lane.fields().path("addonsLess", folder), project.extensions());
        // The accelerator's Gruntfile also takes the addons' scripts from the back end's copies.
        boolean stockBuild = Gruntfile.in(folder).isPresent()
                && PackageJson.in(folder).filter(PackageJson::hasBuildThatEnds).isEmpty();
        return new StorefrontStyles(
                addons,
                sources.generatedVariables(),
                stockBuild
                        || sources.generatedVariables().isPresent()
                        || addons.filter(AddonsLess::importsCopies).isPresent());
    }

    /** What the user should know before a build that does or does not include the back end. */
    List<String> notes(boolean withBackEnd) {
        List<String> notes = new ArrayList<>(addons.map(AddonsLess::notes).orElse(List.of()));
        generatedVariables
                .filter(file -> !withBackEnd && !Files.exists(file))
                .ifPresent(file -> notes.add(file + " does not exist yet, and the back end's build writes it."
                        + " If the front end fails without it, build both sides once."));
        return notes;
    }
}
