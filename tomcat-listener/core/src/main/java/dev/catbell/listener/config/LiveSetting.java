package dev.catbell.listener.config;

import dev.catbell.common.CatbellException;
import dev.catbell.listener.changes.ValueStore;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** A setting of a running part that a config key stands for, such as a pool's size. */
final class LiveSetting implements ValueStore {
    private final Object owner;
    private final String place;
    private final Slot slot;
    private final UnaryOperator<String> parse;
    private final @Nullable String byDefault;
    private final Supplier<String> remark;

    /**
     * Describes one setting.
     *
     * @param parse gives a config value as the slot shows it, or throws a {@link CatbellException}
     * @param byDefault what the part has where no config gives it a value
     * @param remark what limits the setting's effect at present; mostly empty
     */
    LiveSetting(
            Object owner,
            String place,
            Slot slot,
            UnaryOperator<String> parse,
            @Nullable String byDefault,
            Supplier<String> remark) {
        this.owner = owner;
        this.place = place;
        this.slot = slot;
        this.parse = parse;
        this.byDefault = byDefault;
        this.remark = remark;
    }

    /** A whole number that is at least {@code least}, or one that has a meaning of its own. */
    static UnaryOperator<String> number(String what, long least, long most, long... special) {
        return text -> {
            try {
                String digits = text.replaceAll("\\s", "");
                long number = digits.matches("(?i)-?(0x|#).+") ? Long.decode(digits) : Long.parseLong(digits);
                if ((number >= least && number <= most)
                        || LongStream.of(special).anyMatch(any -> any == number)) {
                    return Long.toString(number);
                }
            } catch (NumberFormatException e) {
                throw new CatbellException(what + " takes a whole number.", e);
            }
            throw new CatbellException(what + " takes a number from " + least
                    + (most < Long.MAX_VALUE ? " to " + most : " up")
                    + LongStream.of(special).mapToObj(any -> ", or " + any).collect(Collectors.joining()) + ".");
        };
    }

    @Override
    public String place() {
        return place;
    }

    @Override
    public Slot slot(String key) {
        return slot;
    }

    String parse(String value) {
        return parse.apply(value);
    }

    @Nullable
    String byDefault() {
        return byDefault;
    }

    String remark() {
        return remark.get();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LiveSetting setting && setting.owner == owner && setting.place.equals(place);
    }

    @Override
    public int hashCode() {
        return System.identityHashCode(owner) ^ place.hashCode();
    }
}
