package dev.catbell.builder.sap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One import of an addon's styles in {@code addons.less}.
 *
 * @param copyFolder where the platform copies the addon's {@code _ui-src}, relative to the list, if the import leads
 *     there; absent if it leads into the addon itself
 * @param start where the statement begins in the text
 * @param end where it ends
 * @param active false if it is commented out
 */
record AddonImport(String addon, Optional<String> copyFolder, int start, int end, boolean active) {
    private static final Pattern IMPORT = Pattern.compile(
            "@import\\s*+(?:\\([^)\\n]*+\\)\\s*+)?(?:url\\(\\s*+)?[\"']([^\"'\\n]{1,1000}+)[\"'](?:\\s*+\\))?[ \\t]*+;?");
    private static final Pattern COMMENT =
            Pattern.compile("\"[^\"\\n]*+\"|'[^'\\n]*+'|(//.*+|/\\*(?s:.*?)(?:\\*/|\\z))");
    private static final Pattern INTO_ADDON = Pattern.compile(".*acceleratoraddon/.*/responsive/less/([^/]+)\\.less");
    private static final Pattern INTO_COPY = Pattern.compile("((?:[\\w./ -]*/)?addons/(\\w[\\w.-]*))/.+");

    static List<AddonImport> allIn(String text) {
        String code = withoutComments(text);
        List<AddonImport> imports = new ArrayList<>();
        IMPORT.matcher(text).results().forEach(found -> {
            String path = found.group(1).strip().replace('\\', '/');
            boolean active = code.charAt(found.start()) == '@';
            Matcher direct = INTO_ADDON.matcher(path);
            Matcher copy = INTO_COPY.matcher(path);
            if (direct.matches()) {
                imports.add(new AddonImport(direct.group(1), Optional.empty(), found.start(), found.end(), active));
            } else if (copy.matches()) {
                imports.add(
                        new AddonImport(copy.group(2), Optional.of(copy.group(1)), found.start(), found.end(), active));
            }
        });
        return imports;
    }

    /** Whether a text holds nothing but such imports and comments. */
    static boolean makeUpAllOf(String text) {
        char[] rest = withoutComments(text).toCharArray();
        allIn(text).forEach(found -> Arrays.fill(rest, found.start(), found.end(), ' '));
        return new String(rest).isBlank();
    }

    // Keeps every position, so that a match in the text can be looked up in the result.
    private static String withoutComments(String text) {
        return COMMENT.matcher(text)
                .replaceAll(found -> found.group(1) == null
                        ? Matcher.quoteReplacement(found.group())
                        : " ".repeat(found.group().length()));
    }
}
