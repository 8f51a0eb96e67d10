package dev.catbell.builder.output;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Splits the lines of one stream into styled spans. As in a terminal, a style lasts beyond the end of a line. */
public final class AnsiParser {
    private static final Pattern CONTROL = Pattern.compile(
            "\\e\\[([0-?]*+)[ -/]*+([@-~]?)" + "|\\e][^\\a\\e]*+(?:\\a|\\e\\\\)?|\\e[ -/]*+[0-~]?|[\\p{Cc}&&[^\\t]]");

    private Colour colour = Colour.DEFAULT;
    private boolean bold;

    /** The next line's spans, without cursor movements, titles, links and other controls. */
    public List<Span> parse(String line) {
        if (!hasControl(line)) {
            return line.isEmpty() ? List.of() : List.of(new Span(line, colour, bold));
        }
        List<Span> spans = new ArrayList<>();
        Matcher control = CONTROL.matcher(line);
        int end = 0;
        while (control.find()) {
            add(spans, line.substring(end, control.start()));
            if ("m".equals(control.group(2))) {
                restyle(control.group(1));
            }
            end = control.end();
        }
        add(spans, line.substring(end));
        return List.copyOf(spans);
    }

    /** The spans' text without their styles. */
    public static String text(List<Span> spans) {
        return spans.size() == 1
                ? spans.get(0).text()
                : spans.stream().map(Span::text).collect(Collectors.joining());
    }

    private static boolean hasControl(String line) {
        for (int i = 0; i < line.length(); i++) {
            if (Character.isISOControl(line.charAt(i))) {
                return true;
            }
        }
        return false;
    }

    private void add(List<Span> spans, String text) {
        if (!text.isEmpty()) {
            spans.add(new Span(text, colour, bold));
        }
    }

    private void restyle(String parameters) {
        Iterator<String> codes = List.of(parameters.split("[;:]+", -1)).iterator();
        while (codes.hasNext()) {
            int code = next(codes);
            if (code == 0) {
                colour = Colour.DEFAULT;
                bold = false;
            } else if (code == 1 || code == 22) {
                bold = code == 1;
            } else if (code == 38 || code == 48) {
                Colour named = next(codes) == 5
                        ? Colour.ofPalette(next(codes))
                        : Colour.ofRgb(next(codes), next(codes), next(codes));
                colour = code == 38 ? named : colour;
            } else if ((code >= 30 && code <= 39) || (code >= 90 && code <= 97)) {
                colour = Colour.ofCode(code);
            }
        }
    }

    private static int next(Iterator<String> codes) {
        String code = codes.hasNext() ? codes.next() : "";
        boolean number = !code.isEmpty() && code.length() <= 4 && code.chars().allMatch(Character::isDigit);
        return number ? Integer.parseInt(code) : 0;
    }
}
