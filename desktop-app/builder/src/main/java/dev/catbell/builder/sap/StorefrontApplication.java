package dev.catbell.builder.sap;

import java.nio.file.Path;
import java.util.Optional;

/**
 * One application of {@code js-storefront/manifest.json}.
 *
 * @param nodeVersion what the manifest asks for, such as "22"
 * @param webroot the folder of its built files, if the manifest names one inside the application
 * @param rendersOnServer whether server-side rendering is enabled
 */
public record StorefrontApplication(
        String name, Path folder, Optional<String> nodeVersion, Optional<Path> webroot, boolean rendersOnServer) {}
