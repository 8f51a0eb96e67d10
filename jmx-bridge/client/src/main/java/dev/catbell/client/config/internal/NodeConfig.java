package dev.catbell.client.config.internal;

import dev.catbell.api.config.BootEnvironment;
import dev.catbell.api.config.ConfigDetail;
import dev.catbell.api.config.ConfigEntry;
import java.util.List;

/**
 * All that a node tells for a comparison with a file.
 *
 * @param encoding the platform's {@code hybris.config.file.encoding}, or empty
 * @param applications its Spring Boot applications; none on a node that is too old to tell
 * @param variables what it has for the file's placeholders that no source lists, such as environment variables
 */
public record NodeConfig(
        List<ConfigDetail> details,
        String clusterId,
        String encoding,
        List<BootEnvironment> applications,
        List<ConfigEntry> variables) {}
