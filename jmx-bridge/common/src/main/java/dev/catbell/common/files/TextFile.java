package dev.catbell.common.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catbell.common.CatbellException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A text file as people really save it: UTF-8 or UTF-16, with or without a byte-order mark, or Latin-1.
 *
 * @param text the content without its byte-order mark, line ends untouched
 * @param charset the encoding that was found
 * @param marked whether the file began with a byte-order mark
 */
public record TextFile(String text, Charset charset, boolean marked) {
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    /**
     * Reads a file of at most {@code maxMegabytes}.
     *
     * @throws CatbellException if it is missing, unreadable or too large
     */
    public static TextFile read(Path file, int maxMegabytes) {
        return decode(readBytes(file, maxMegabytes));
    }

    /** Reads the bytes of a file, with the limit and the errors of {@link #read}. */
    public static byte[] readBytes(Path file, int maxMegabytes) {
        if (Files.isDirectory(file)) {
            throw new CatbellException(file + " is a folder. Name a file.");
        }
        int limit = maxMegabytes << 20;
        try (InputStream in = Files.newInputStream(file)) {
            // A pipe has no size, so what is read is bounded too.
            byte[] bytes = Files.size(file) > limit ? null : in.readNBytes(limit + 1);
            if (bytes == null || bytes.length > limit) {
                throw new CatbellException(file + " is larger than the limit of " + maxMegabytes
                        + " MB. Check that it is the right file.");
            }
            return bytes;
        } catch (IOException e) {
            throw FileErrors.explain("read", file, e);
        }
    }

    /** Finds the encoding of the bytes and decodes them. */
    public static TextFile decode(byte[] bytes) {
        Charset charset = charsetOf(bytes);
        String text = new String(bytes, charset);
        boolean marked = text.startsWith(BYTE_ORDER_MARK);
        return new TextFile(marked ? text.substring(1) : text, charset, marked);
    }

    /** A warning if the encoding had to be guessed: bytes that are not Unicode could be of any code page. */
    public Optional<String> doubt(Path file) {
        return charset.equals(ISO_8859_1)
                ? Optional.of(
                        file + " is not UTF-8, so it was read as Latin-1. If letters look wrong, save it as UTF-8.")
                : Optional.empty();
    }

    /** Encodes other text the way this file was encoded. */
    public byte[] encode(String newText) {
        return ((marked ? BYTE_ORDER_MARK : "") + newText).getBytes(charset);
    }

    private static Charset charsetOf(byte[] bytes) {
        if (bytes.length >= 2) {
            int first = bytes[0] & 0xFF;
            int second = bytes[1] & 0xFF;
            if ((first == 0xFF && second == 0xFE) || (first != 0 && second == 0)) {
                return UTF_16LE;
            }
            if ((first == 0xFE && second == 0xFF) || (first == 0 && second != 0)) {
                return UTF_16BE;
            }
        }
        try {
            UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
            return UTF_8;
        } catch (CharacterCodingException notUtf8) {
            return ISO_8859_1;
        }
    }
}
