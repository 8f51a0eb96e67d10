package dev.catbell.listener.startup;

import dev.catbell.common.CatbellException;
import dev.catbell.listener.state.StateFolder;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** How long the last few good starts took, for the server and for each webapp. */
public final class StartTimes {
    /** The key of the server as a whole. A webapp's key is its path. */
    static final String SERVER = "server";

    private static final String FILE = "starts.properties";
    private static final int REMEMBERED = 5;

    private final StateFolder folder;
    private @Nullable Map<String, List<Long>> earlier;

    public StartTimes(StateFolder folder) {
        this.folder = folder;
    }

    /** The median of the starts before this one; 0 if there was none. */
    long expectedMillis(String key) {
        List<Long> sorted = new ArrayList<>(earlier().getOrDefault(key, List.of()));
        Collections.sort(sorted);
        return sorted.isEmpty() ? 0 : sorted.get(sorted.size() / 2);
    }

    void record(Map<String, Long> millisByKey) {
        Properties values = new Properties();
        values.setProperty("version", "1");
        millisByKey.forEach((key, millis) -> {
            StringJoiner times = new StringJoiner(",").add(millis.toString());
            List<Long> before = earlier().getOrDefault(key, List.of());
            for (Long time : before.subList(0, Math.min(before.size(), REMEMBERED - 1))) {
                times.add(time.toString());
            }
            values.setProperty(key, times.toString());
        });
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            values.store(bytes, null);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        folder.replace(FILE, bytes.toByteArray());
    }

    private synchronized Map<String, List<Long>> earlier() {
        if (earlier == null) {
            earlier = read();
        }
        return earlier;
    }

    private Map<String, List<Long>> read() {
        Map<String, List<Long>> times = new HashMap<>();
        try {
            Properties values = new Properties();
            values.load(new ByteArrayInputStream(folder.read(FILE)));
            for (String key : values.stringPropertyNames()) {
                List<Long> list = new ArrayList<>();
                for (String time : values.getProperty(key).split(",", -1)) {
                    list.add(Long.valueOf(time));
                }
                times.put(key, list);
            }
            return times;
        } catch (IOException | IllegalArgumentException | CatbellException damaged) {
            // They are estimates only, and the next good start writes the file anew.
            return Map.of();
        }
    }
}
