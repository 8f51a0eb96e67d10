package dev.catbell.listener.endpoints;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.apache.tomcat.util.buf.MessageBytes;
import org.junit.jupiter.api.Test;

class HeaderTextsTest {
    private final HeaderTexts texts = new HeaderTexts();

    @Test
    void eachValueKeepsItsTextWhateverCameBefore() {
        for (String value :
                List.of("no-store", "no-cache", "NO-CACHE", "no-store", "", "\u00e9", "\u00e8", "x".repeat(128))) {
            assertThat(texts.of(sent(value))).isEqualTo(value);
        }
    }

    @Test
    void aRepeatedValueIsNotDecodedAgain() {
        assertThat(texts.of(sent("max-age=60"))).isSameAs(texts.of(sent("max-age=60")));
    }

    private static MessageBytes sent(String value) {
        byte[] bytes = value.getBytes(ISO_8859_1);
        MessageBytes header = MessageBytes.newInstance();
        header.setBytes(bytes, 0, bytes.length);
        return header;
    }
}
