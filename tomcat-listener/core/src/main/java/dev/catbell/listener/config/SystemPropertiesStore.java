package dev.catbell.listener.config;

import java.util.Optional;
import java.util.Set;

/** The system properties. */
record SystemPropertiesStore() implements ConfigStore {
    static final String PLACE = "system properties";

    @Override
    public String place() {
        return PLACE;
    }

    @Override
    public String scope() {
        return "";
    }

    @Override
    public Set<String> keys() {
        return System.getProperties().stringPropertyNames();
    }

    @Override
    public Optional<Found> find(String key) {
        return Optional.ofNullable(System.getProperties().getProperty(key)).map(value -> new Found(value, PLACE));
    }

    @Override
    public Slot slot(String key) {
        return new Slot(() -> System.getProperty(key), value -> {
            if (value == null) {
                System.clearProperty(key);
            } else {
                System.setProperty(key, value);
            }
        });
    }
}
