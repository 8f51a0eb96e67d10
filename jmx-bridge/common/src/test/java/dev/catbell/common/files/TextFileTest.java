package dev.catbell.common.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextFileTest {
    @ParameterizedTest
    @CsvSource({"UTF-8,false", "UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "ISO-8859-1,false"})
    void readsEachEncodingAndWritesTheSameBytesBack(String charset, boolean marked) {
        byte[] bytes = ((marked ? "\uFEFF" : "") + "name=Köln\r\n").getBytes(Charset.forName(charset));
        TextFile file = TextFile.decode(bytes);
        assertThat(file.text()).isEqualTo("name=Köln\r\n");
        assertThat(file.encode(file.text())).isEqualTo(bytes);
    }

    @Test
    void refusesAFileOverTheLimit(@TempDir Path folder) throws IOException {
        Path file = Files.write(folder.resolve("big"), new byte[(1 << 20) + 1]);
        assertThatThrownBy(() -> TextFile.read(file, 1)).hasMessageContaining("limit of 1 MB");
    }
}
