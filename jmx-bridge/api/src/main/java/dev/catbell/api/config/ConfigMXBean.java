package dev.catbell.api.config;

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
}
