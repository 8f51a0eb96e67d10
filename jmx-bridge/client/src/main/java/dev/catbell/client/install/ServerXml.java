package dev.catbell.client.install;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Adds and removes the Listener element in the text of a {@code server.xml}, and touches no other character. */
final class ServerXml {
    private static final String CLASS_NAME = "dev.catbell.listener.CatbellListener";
    private static final String ATTRIBUTES = "(?:[^>\"']++|\"[^\"]*+\"|'[^']*+')*+";
    /** Comments and the like come first, so that a tag inside one is never taken for real. */
    private static final Pattern MARKUP =
            Pattern.compile("(?s)<!--.*?-->|<!\\[CDATA\\[.*?]]>|<\\?.*?\\?>|<([\\w:.-]++)" + ATTRIBUTES + ">");

    private static final Pattern OPTIONAL = Pattern.compile("\\soptional\\s*=\\s*[\"']true[\"']");
    private static final Pattern END_TAG = Pattern.compile("\\s*</Listener\\s*>");
    private static final Pattern BLANKS_TO_LINE_END = Pattern.compile("[ \\t]*+(?=[\\r\\n])");
    private static final Pattern LINE_START = Pattern.compile("(\\r\\n|\\r|\\n)([ \\t]*+)(?=<)");

    private final String text;

    private record Span(int start, int end) {}

    ServerXml(String text) {
        this.text = text;
    }

    /** The text with the element, as the Server's first child. One that is there gets the attributes, and keeps its others. */
    String withListener(Map<String, String> attributes, boolean optional) {
        Optional<Span> present = listener();
        if (present.isPresent()) {
            Span span = present.get();
            return text.substring(0, span.start())
                    + withAttributes(text.substring(span.start(), span.end()), attributes)
                    + text.substring(span.end());
        }
        int afterTag = tags("Server").findFirst().orElseThrow().end();
        Matcher blanks = BLANKS_TO_LINE_END.matcher(text).region(afterTag, text.length());
        int at = blanks.lookingAt() ? blanks.end() : afterTag;
        Matcher nextLine = LINE_START.matcher(text);
        String lineStart = nextLine.find(at)
                ? nextLine.group(1) + (nextLine.group(2).isEmpty() ? "  " : nextLine.group(2))
                : "\n  ";
        String element = "<Listener className=\"" + CLASS_NAME + "\"" + (optional ? " optional=\"true\"" : "") + "/>";
        return text.substring(0, at) + lineStart + withAttributes(element, attributes) + text.substring(at);
    }

    /** The text without the element, nor the line break and indent before it. */
    String withoutListener() {
        return listener()
                .map(span -> {
                    int start = span.start();
                    while (start > 0 && (text.charAt(start - 1) == ' ' || text.charAt(start - 1) == '\t')) {
                        start--;
                    }
                    if (text.startsWith("\r\n", start - 2)) {
                        start -= 2;
                    } else {
                        start = text.startsWith("\n", start - 1) || text.startsWith("\r", start - 1)
                                ? start - 1
                                : span.start();
                    }
                    Matcher endTag = END_TAG.matcher(text).region(span.end(), text.length());
                    int end = !text.startsWith("/>", span.end() - 2) && endTag.lookingAt() ? endTag.end() : span.end();
                    return new ServerXml(text.substring(0, start) + text.substring(end)).withoutListener();
                })
                .orElse(text);
    }

    boolean hasOpenServerElement() {
        return tags("Server")
                .findFirst()
                .filter(span -> !text.startsWith("/>", span.end() - 2) && text.indexOf("</Server", span.end()) > 0)
                .isPresent();
    }

    boolean hasOptionalListener() {
        return listener()
                .filter(span ->
                        OPTIONAL.matcher(text).region(span.start(), span.end()).find())
                .isPresent();
    }

    /** The items of one of the element's attributes that is a comma list. */
    List<String> listOf(String attribute) {
        Pattern pattern = Pattern.compile("\\s" + attribute + "\\s*=\\s*([\"'])(.*?)\\1", Pattern.DOTALL);
        return listener().stream()
                .flatMap(span ->
                        pattern.matcher(text).region(span.start(), span.end()).results())
                .flatMap(found -> Stream.of(unescape(found.group(2)).split(",", -1)))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
    }

    private static String unescape(String value) {
        return Pattern.compile("&#(\\d{1,6});")
                .matcher(value)
                .replaceAll(found -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(found.group(1)))));
    }

    private Optional<Span> listener() {
        return tags("Listener")
                .filter(span -> text.substring(span.start(), span.end()).contains(CLASS_NAME))
                .findFirst();
    }

    private Stream<Span> tags(String name) {
        return MARKUP.matcher(text)
                .results()
                .filter(found -> name.equals(found.group(1)))
                .map(found -> new Span(found.start(), found.end()));
    }

    private static String withAttributes(String tag, Map<String, String> attributes) {
        String edited = tag;
        for (Map.Entry<String, String> attribute : attributes.entrySet()) {
            String written = " " + attribute.getKey() + "=\"" + escape(attribute.getValue()) + "\"";
            Matcher old = Pattern.compile("\\s+([\\w:.-]+)\\s*=\\s*(?:\"[^\"]*\"|'[^']*')")
                    .matcher(edited);
            Span place = new Span(0, 0);
            while (old.find()) {
                if (old.group(1).equals(attribute.getKey())) {
                    place = new Span(old.start(1) - 1, old.end());
                    break;
                }
                place = new Span(old.end(), old.end());
            }
            edited = edited.substring(0, place.start()) + written + edited.substring(place.end());
        }
        return edited;
    }

    /** Character references keep the value right in any encoding. */
    private static String escape(String value) {
        return value.codePoints()
                .mapToObj(c -> c > '~' || "&<>\"".indexOf(c) >= 0 ? "&#" + c + ";" : Character.toString(c))
                .collect(Collectors.joining());
    }
}
