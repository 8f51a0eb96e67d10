package dev.catbell.client.config;

import dev.catbell.api.config.BootEnvironment;
import dev.catbell.common.config.RelaxedNames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * One of the documents that a Spring Boot config file can be split into.
 *
 * @param profiles the expression that activates it; empty for always
 * @param cloudPlatform the platform that activates it; empty for any
 */
record ConfigDocument(Map<String, FileValue> values, String profiles, String cloudPlatform) {
    private static final String ON_PROFILE = "spring.config.activate.onprofile";
    private static final String ON_PLATFORM = "spring.config.activate.oncloudplatform";

    /** Sets a document's conditions apart from its values. */
    static ConfigDocument of(Map<String, String> written, String source) {
        Map<String, FileValue> values = new HashMap<>();
        List<String> profiles = new ArrayList<>();
        String platform = "";
        for (Map.Entry<String, String> entry : new TreeMap<>(written).entrySet()) {
            String name = RelaxedNames.canonical(entry.getKey());
            if (name.equals(ON_PROFILE) || name.startsWith(ON_PROFILE + "[")) {
                profiles.add(entry.getValue().strip());
            } else if (name.equals(ON_PLATFORM)) {
                platform = entry.getValue().strip();
            } else {
                values.put(entry.getKey(), new FileValue(entry.getValue(), source, false));
            }
        }
        return new ConfigDocument(values, String.join(", ", profiles), platform);
    }

    /** Whether an application reads it. Where none is known, only a document without conditions counts. */
    boolean isActiveIn(Optional<BootEnvironment> application) {
        if (profiles.isEmpty() && cloudPlatform.isEmpty()) {
            return true;
        }
        return application
                .filter(known -> profiles.isEmpty() || ProfileExpression.holds(profiles, known.profiles()))
                .filter(known -> cloudPlatform.isEmpty()
                        || RelaxedNames.uniform(cloudPlatform)
                                .equals(RelaxedNames.uniform(
                                        known.cloudPlatform().isEmpty() ? "none" : known.cloudPlatform())))
                .isPresent();
    }

    /** Such as "the profile cloud". */
    String condition() {
        return (profiles.isEmpty() ? "" : "the profile " + profiles)
                + (profiles.isEmpty() || cloudPlatform.isEmpty() ? "" : " on ")
                + (cloudPlatform.isEmpty() ? "" : "the platform " + cloudPlatform);
    }
}
