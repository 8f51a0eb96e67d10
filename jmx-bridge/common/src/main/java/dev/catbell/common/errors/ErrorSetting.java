package dev.catbell.common.errors;

import java.util.List;

/**
 * The value in force for one attribute of one exception.
 *
 * @param property the property that gave it; empty for the built-in value
 * @param warnings one sentence for each bad value that the lookup passed over
 */
public record ErrorSetting(ErrorAttribute attribute, String value, String property, List<String> warnings) {
    public ErrorSetting {
        warnings = List.copyOf(warnings);
    }
}
