package de.hybris.platform.core;

import de.hybris.platform.util.config.ConfigIntf;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;

/** Each extension's {@code project.properties}, then {@code local.properties}, in memory. */
final class LiveConfig implements ConfigIntf {
    private final Map<String, String> values = new ConcurrentHashMap<>();
    private final List<ConfigChangeListener> listeners = new CopyOnWriteArrayList<>();

    LiveConfig(Path hybris) {
        try (Stream<Path> tree = Files.walk(hybris.resolve("bin"), 3)) {
            for (Path file : Stream.concat(
                            tree.filter(path -> path.endsWith("project.properties")),
                            Stream.of(hybris.resolve("config/local.properties")))
                    .toList()) {
                Properties read = new Properties();
                read.load(new ByteArrayInputStream(Files.readAllBytes(file)));
                read.stringPropertyNames().forEach(key -> values.put(key, read.getProperty(key)));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public String getParameter(String key) {
        return values.get(key);
    }

    @Override
    public Map<String, String> getAllParameters() {
        return Map.copyOf(values);
    }

    @Override
    public String setParameter(String key, String value) {
        String old = value == null ? values.remove(key) : values.put(key, value);
        if (!Objects.equals(old, value)) {
            listeners.forEach(listener -> listener.configChanged(key, value));
        }
        return old;
    }

    @Override
    public String removeParameter(String key) {
        return setParameter(key, null);
    }

    @Override
    public void registerConfigChangeListener(ConfigChangeListener listener) {
        listeners.add(listener);
    }
}
