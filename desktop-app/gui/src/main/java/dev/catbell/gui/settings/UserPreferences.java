package dev.catbell.gui.settings;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * What the user has chosen in the settings dialog.
 *
 * @param textPercent the size of all text, where 100 is the usual
 */
public record UserPreferences(int textPercent, List<NoticeKind> mutedNotices) {
    static final int USUAL_TEXT = 100;
    private static final int SMALLEST_TEXT = 75;
    private static final int LARGEST_TEXT = 200;

    /** Those of a first start. */
    static final UserPreferences FIRST = new UserPreferences(USUAL_TEXT, List.of());

    public UserPreferences {
        textPercent = textPercent <= 0 ? USUAL_TEXT : Math.max(SMALLEST_TEXT, Math.min(LARGEST_TEXT, textPercent));
        mutedNotices = Stream.ofNullable(mutedNotices)
                .flatMap(List::stream)
                .filter(Objects::nonNull)
                .distinct()
                .sorted()
                .toList();
    }

    /** Whether notices of a kind are wanted. */
    public boolean shows(NoticeKind kind) {
        return !mutedNotices.contains(kind);
    }

    UserPreferences withTextPercent(int value) {
        return new UserPreferences(value, mutedNotices);
    }

    UserPreferences withNotices(NoticeKind kind, boolean shown) {
        return new UserPreferences(
                textPercent,
                Stream.of(NoticeKind.values())
                        .filter(each -> each == kind ? !shown : !shows(each))
                        .toList());
    }
}
