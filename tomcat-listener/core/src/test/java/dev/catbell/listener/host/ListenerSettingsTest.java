package dev.catbell.listener.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ListenerSettingsTest {
    @Test
    void anAttributeBeatsAPropertyAVariableAndThePlatformInThatOrder() {
        ListenerSettings settings = new ListenerSettings(
                Map.of("nodeName", " shop-1 ", "groups", " "),
                Map.of("catbell.nodeName", "x", "catbell.groups", "a, b,,a"),
                Map.of("CATBELL_GROUPS", "x", "CATBELL_HTTP_READ_TOKEN", "variable"),
                new ServerLog());
        settings.fallBackOn(Map.of("catbell.httpReadToken", "x", "catbell.relaySecret", "platform", "notifier", "x"));

        assertThat(Stream.of("nodeName", "httpReadToken", "relaySecret", "notifier")
                        .map(name -> settings.get(name).orElse("-")))
                .containsExactly("shop-1", "variable", "platform", "-");
        assertThat(settings.list("groups")).containsExactly("a", "b");
    }

    @ParameterizedTest
    @CsvSource({"TRUE,true", "No,false", "ture,true", "'',false"})
    void aMistypedReadOnlyStillProtects(String value, boolean expected) {
        assertThat(new ListenerSettings(Map.of("readOnly", value), Map.of(), Map.of(), new ServerLog())
                        .flag("readOnly", false))
                .isEqualTo(expected);
    }
}
