package dev.catbell.listener.config;

import java.util.AbstractMap;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The map behind the property source that holds the changes. It notices who is the first to read each value. */
final class ChangedValues extends AbstractMap<String, Object> {
    private static final int DEEPEST_FRAME = 60;

    /** These only pass a question on. */
    private static final Pattern GO_BETWEEN = Pattern.compile("(java|jdk|sun|com\\.sun|com\\.ulisesbocchio)\\..*"
            + "|org\\.springframework\\.(core|util|beans|aop|cglib|context\\.support|boot\\.context\\.properties)\\..*"
            + "|org\\.springframework\\..*Environment|.*\\.ChangedValues");

    /** These read every value, to show or compare it. */
    private static final Pattern ONLOOKER =
            Pattern.compile("dev\\.catbell\\.listener\\..*|org\\.springframework\\.(boot\\.actuate|cloud)\\..*");

    private final Map<String, Object> values = new ConcurrentHashMap<>();
    private final Map<Object, String> readers = new ConcurrentHashMap<>();

    /** The application calls this, on any thread. */
    @Override
    public @Nullable Object get(Object key) {
        Object value = values.get(key);
        if (value != null && !readers.containsKey(key)) {
            try {
                StackWalker.getInstance().walk(ChangedValues::reader).ifPresent(name -> readers.put(key, name));
            } catch (Throwable onlyTheEvidenceIsLost) {
                return value;
            }
        }
        return value;
    }

    @Override
    public boolean containsKey(Object key) {
        return values.containsKey(key);
    }

    @Override
    public Set<Entry<String, Object>> entrySet() {
        return Collections.unmodifiableMap(values).entrySet();
    }

    /** A value, without that counting as a read. */
    @Nullable
    String peek(String key) {
        return (String) values.get(key);
    }

    void set(String key, @Nullable String value) {
        values.compute(key, (same, old) -> value);
        readers.remove(key);
    }

    /** The class that has read the key's present value. */
    Optional<String> readerOf(String key) {
        return Optional.ofNullable(readers.get(key));
    }

    private static Optional<String> reader(Stream<StackWalker.StackFrame> frames) {
        return frames.limit(DEEPEST_FRAME)
                .map(StackWalker.StackFrame::getClassName)
                .filter(name -> !GO_BETWEEN.matcher(name).matches())
                .findFirst()
                .filter(name -> !ONLOOKER.matcher(name).matches());
    }
}
