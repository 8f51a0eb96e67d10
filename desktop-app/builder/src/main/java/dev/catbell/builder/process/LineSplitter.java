package dev.catbell.builder.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;

/** Cuts a tool's bytes into lines of bounded length, whatever their encoding and line ends. */
final class LineSplitter {
    static final int LONGEST_LINE = 8192;

    private final Consumer<String> lines;
    private final Charset fallback;
    private final CharsetDecoder utf8 = UTF_8.newDecoder();
    // The spare bytes let a character end before a long line is cut.
    private final byte[] line = new byte[LONGEST_LINE + 3];
    private int length;
    private boolean afterReturn;

    /** Lines that are not UTF-8 are read in the {@code fallback} encoding. */
    LineSplitter(Charset fallback, Consumer<String> lines) {
        this.fallback = fallback;
        this.lines = lines;
    }

    /** The system's own encoding, or Western European where that is UTF-8 or ASCII. */
    static Charset legacyCharset() {
        String name = System.getProperty("native.encoding", "UTF-8");
        Charset own = Charset.isSupported(name) ? Charset.forName(name) : UTF_8;
        return own.equals(UTF_8) || own.equals(StandardCharsets.US_ASCII) ? Charset.forName("windows-1252") : own;
    }

    void accept(byte[] bytes, int count) {
        for (int i = 0; i < count; i++) {
            byte next = bytes[i];
            if (next == '\n') {
                emit();
            } else if (next == '\r') {
                afterReturn = true;
            } else {
                append(next);
            }
        }
    }

    /** Passes on a line that has no end yet. */
    void flush() {
        if (length > 0) {
            emit();
        }
    }

    private void append(byte next) {
        if (afterReturn) {
            // A progress bar draws over itself.
            length = 0;
            afterReturn = false;
        }
        boolean continuesCharacter = (next & 0xC0) == 0x80;
        if (length == line.length || (length >= LONGEST_LINE && !continuesCharacter)) {
            emit();
        }
        line[length++] = next;
    }

    private void emit() {
        String text;
        try {
            text = utf8.decode(ByteBuffer.wrap(line, 0, length)).toString();
        } catch (CharacterCodingException notUtf8) {
            text = new String(line, 0, length, fallback);
        }
        length = 0;
        afterReturn = false;
        lines.accept(text);
    }
}
