package dev.catbell.client.startup;

import dev.catbell.api.startup.StartCause;
import dev.catbell.api.startup.StartProfile;
import dev.catbell.api.startup.WorkKind;
import dev.catbell.common.text.Durations;
import java.util.List;

/** Words for a start-up profile, the same in the window, the command line and the page. */
public final class ProfileText {
    private ProfileText() {}

    /** "Start", "Redeploy of /shop" or "Restart by DevTools". */
    public static String subject(StartProfile profile) {
        if (profile.redeployed().equals(List.of("application"))) {
            return "Restart by DevTools";
        }
        return profile.redeployed().isEmpty() ? "Start" : "Redeploy of " + String.join(", ", profile.redeployed());
    }

    /** How long it took, and how that compares with earlier ones. */
    public static String summary(StartProfile profile) {
        String took = (profile.failed() ? "Ended with failures after " : "Took ")
                + Durations.formatMillis(profile.millis()) + ". ";
        if (!profile.slower().isEmpty()) {
            return took + profile.slower();
        }
        return took
                + (profile.usualMillis() == 0
                        ? "There is no earlier one to compare it with."
                        : "It usually takes " + Durations.formatMillis(profile.usualMillis()) + ".");
    }

    /** Whether it computed or waited, and on what: "waited: network". */
    public static String manner(StartCause cause) {
        String verb = cause.mostlyWaited() ? "waited" : "computed";
        boolean telling = cause.mostly() != WorkKind.OTHER && cause.mostly() != WorkKind.SPRING_BEANS;
        String title = cause.mostly().title();
        return verb + (telling ? ": " + Character.toLowerCase(title.charAt(0)) + title.substring(1) : "");
    }

    /** The application's own methods, or the rest, without those that are too short to matter. */
    public static List<StartCause> causes(StartProfile profile, boolean own) {
        return profile.causes().stream()
                .filter(cause -> cause.own() == own && cause.millis() >= Math.max(100, profile.millis() / 500))
                .toList();
    }
}
