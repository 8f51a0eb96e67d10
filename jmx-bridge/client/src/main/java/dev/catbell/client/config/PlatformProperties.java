package dev.catbell.client.config;

import dev.catbell.common.files.TextFile;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Reads one properties file the way SAP Commerce does: in its encoding, and with {@code #} starting a comment in a value.
 *
 * @param warnings told where a file of the user's may not mean what its author thinks
 */
record PlatformProperties(Charset charset, Consumer<String> warnings) {
    private static final Pattern COMMENT = Pattern.compile("(?<!\\\\)#");

    /** {@code encoding} is the node's {@code hybris.config.file.encoding}, or empty. */
    static PlatformProperties in(String encoding, Consumer<String> warnings) {
        try {
            return new PlatformProperties(Charset.forName(encoding), warnings);
        } catch (IllegalArgumentException emptyOrUnknown) {
            return new PlatformProperties(StandardCharsets.ISO_8859_1, warnings);
        }
    }

    /** A file that the user maintains, which is worth warnings, and may be in another format by mistake. */
    Map<String, FileValue> readUsersFile(Path file, byte[] bytes) {
        PropertiesFile.requireProperties(file, TextFile.decode(bytes).text());
        return read(file, bytes, warnings);
    }

    /** A file of the platform or of an extension. */
    Map<String, FileValue> readQuietly(Path file) {
        return read(file, TextFile.readBytes(file, PropertiesFile.MAX_MEGABYTES), unused -> {});
    }

    private Map<String, FileValue> read(Path file, byte[] bytes, Consumer<String> doubts) {
        TextFile saved = TextFile.decode(bytes);
        // Read as the platform reads it, such a file would be all noise, which helps nobody.
        boolean unreadable = saved.marked() || saved.charset().name().startsWith("UTF-16");
        String text = unreadable ? saved.text() : new String(bytes, charset);
        if (unreadable || !text.equals(saved.text())) {
            doubts.accept(file + " is saved as " + saved.charset() + (saved.marked() ? " with a byte-order mark" : "")
                    + ", but the platform reads it as " + charset + ". Save it that way, or use \\uXXXX escapes.");
        }
        Map<String, FileValue> values = new HashMap<>();
        PropertiesFile.parse(file, text).forEach((key, written) -> {
            String value = COMMENT.matcher(written)
                    .results()
                    .findFirst()
                    .map(comment -> written.substring(0, comment.start()).stripTrailing())
                    .orElse(written);
            if (!value.equals(written) && !Character.isWhitespace(written.charAt(value.length()))) {
                doubts.accept("The # in the value of " + key + " starts a comment. To keep it, write \\\\#.");
            }
            values.put(key, new FileValue(value.replace("\\#", "#"), file.toString(), false));
        });
        return values;
    }
}
