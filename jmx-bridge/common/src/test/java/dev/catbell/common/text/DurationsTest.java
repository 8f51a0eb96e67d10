package dev.catbell.common.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catbell.common.CatbellException;
import java.time.Duration;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DurationsTest {
    @ParameterizedTest
    @CsvSource({"15m,PT15M", "1H 30Min,PT1H30M", "' 2d ',PT48H", "250ms,PT0.25S"})
    void readsWhatPeopleType(String text, Duration expected) {
        assertThat(Durations.parse(text)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "15", "m", "0s", "-5m", "1.5h", "400d", "5 parsecs", "99999999999d"})
    void refusesTheRestWithAnExample(String text) {
        assertThatThrownBy(() -> Durations.parse(text))
                .isInstanceOf(CatbellException.class)
                .hasMessageContaining("15m");
    }

    @Property(seed = "1", tries = 200)
    void readsBackWhatItFormats(@ForAll @IntRange(min = 10, max = 3599) int seconds) {
        Duration duration = Duration.ofSeconds(seconds);
        assertThat(Durations.parse(Durations.format(duration))).isEqualTo(duration);
    }
}
