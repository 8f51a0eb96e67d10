package dev.catbell.builder.output;

import java.util.Arrays;

/** The terminal's eight colours, for a theme to map. Bright, 256-colour and RGB codes become the nearest of them. */
public enum Colour {
    DEFAULT(39),
    BLACK(30),
    RED(31),
    GREEN(32),
    YELLOW(33),
    BLUE(34),
    MAGENTA(35),
    CYAN(36),
    WHITE(37),
    GREY(90);

    private final int code;

    Colour(int code) {
        this.code = code;
    }

    int code() {
        return code;
    }

    static Colour ofCode(int code) {
        int plain = code > 90 ? code - 60 : code;
        return Arrays.stream(values())
                .filter(colour -> colour.code == plain)
                .findFirst()
                .orElse(DEFAULT);
    }

    static Colour ofPalette(int index) {
        if (index < 16) {
            return ofCode(index < 8 ? 30 + index : 82 + index);
        }
        int cube = index - 16;
        return index < 232 ? ofRgb(cube / 36, cube / 6 % 6, cube % 6) : GREY;
    }

    static Colour ofRgb(int red, int green, int blue) {
        int threshold = Math.max(red, Math.max(green, blue)) * 2 / 3;
        int bits = (red > threshold ? 1 : 0) | (green > threshold ? 2 : 0) | (blue > threshold ? 4 : 0);
        return bits == 0 || bits == 7 ? GREY : ofCode(30 + bits);
    }
}
