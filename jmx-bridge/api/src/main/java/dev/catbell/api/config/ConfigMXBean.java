package dev.catbell.api.config;

import dev.catbell.api.BlindSpot;
import dev.catbell.api.Description;
import dev.catbell.api.changes.ChangeResult;
import java.util.List;

/** {@code catbell:type=Config}. Its operations make a change for this node alone. */
@Description("Config values: the platform's, or the system properties and each webapp's Spring Environment")
public interface ConfigMXBean {
    @Description("Every value, with secrets masked")
    List<ConfigEntry> getEntries();

    @Description("Replaces a value until the node restarts")
    ChangeResult setValue(
            @Description("The property") String key, @Description("Its new value; may be empty") String value);

    @Description("Replaces a value for a time, or until it is undone")
    ChangeResult setValueFor(
            @Description("The property") String key,
            @Description("Its new value; may be empty") String value,
            @Description("A duration such as 15m, or keep") String lifetime);

    @Description("Removes a value until the node restarts")
    ChangeResult unset(@Description("The property") String key);

    @Description("Every value with the raw text of its placeholders, with secrets masked")
    default List<ConfigDetail> getDetails() {
        return getEntries().stream().map(entry -> new ConfigDetail(entry, "")).toList();
    }

    /** This also finds a key that no source lists, such as one that Spring Boot binds to an environment variable. */
    @Description("What the webapps read for one key; it changes nothing")
    default List<ConfigDetail> lookUp(@Description("The property") String key) {
        return getDetails().stream()
                .filter(detail -> detail.entry().key().equals(key))
                .toList();
    }

    @Description("The Spring Boot applications, with the profiles that decide which of their documents count")
    default List<BootEnvironment> getBootEnvironments() {
        return List.of();
    }

    @Description("The webapps whose config cannot be read, and why")
    default List<BlindSpot> getBlindSpots() {
        return List.of();
    }
}
