package dev.catbell.client.internal.readings;

import dev.catbell.api.startup.StartAdvice;
import dev.catbell.api.startup.StartCause;
import dev.catbell.api.startup.StartProfile;
import dev.catbell.client.internal.absence.FailedStart;
import dev.catbell.client.internal.output.JsonObject;
import dev.catbell.client.internal.output.Page;
import dev.catbell.client.internal.output.TextTable;
import dev.catbell.client.startup.ProfileText;
import dev.catbell.common.text.Durations;
import java.util.List;

/** A start-up profile as text, as JSON, and for an assistant. */
record StartupOutput(Page page) {
    private static final int BAR_WIDTH = 40;
    private static final int OWN_CAUSES = 10;
    private static final int OTHER_CAUSES = 5;

    void print(String node, StartProfile profile, List<StartProfile> all) {
        page.say(ProfileText.subject(profile) + " on " + node + ", " + TextTable.time(profile.time()) + "\n"
                + ProfileText.summary(profile));
        TextTable timeline = new TextTable("TIMELINE", "TIME", "");
        profile.timeline()
                .forEach(phase -> timeline.add(
                        phase.name(),
                        Durations.formatMillis(phase.millis()),
                        bar(phase.beginMillis(), phase.millis(), profile.millis())));
        print(timeline, profile.timeline());
        TextTable work = new TextTable("KIND OF WORK", "TIME");
        profile.work().forEach(share -> work.add(share.kind().title(), Durations.formatMillis(share.millis())));
        print(work, profile.work());
        printCauses(
                "IN THE APPLICATION",
                ProfileText.causes(profile, true).stream().limit(OWN_CAUSES).toList());
        printCauses(
                "OUTSIDE ITS CODE",
                ProfileText.causes(profile, false).stream().limit(OTHER_CAUSES).toList());
        for (StartAdvice advice : profile.advice()) {
            page.say("\n" + advice.title() + ": saves about " + Durations.formatMillis(advice.savingMillis())
                    + "\n  Seen: " + advice.evidence() + "\n  Fix:  " + advice.fix() + "\n\n" + advice.paste());
        }
        List<StartProfile> others =
                all.stream().filter(other -> other.id() != profile.id()).toList();
        TextTable history = new TextTable("OTHER PROFILES", "TIME", "WHEN", "--id");
        others.forEach(other -> history.add(
                ProfileText.subject(other) + (other.failed() ? " (failed)" : ""),
                Durations.formatMillis(other.millis()),
                TextTable.time(other.time()),
                Long.toString(other.id())));
        print(history, others);
        page.say("");
    }

    void print(FailedStart failed) {
        page.say(failed.describe() + "\n"
                + (failed.trace().isEmpty()
                        ? ""
                        : "\n" + failed.place() + "\n\n'catbell startup --json' has the whole trace.\n"));
    }

    static JsonObject asJson(String node, StartProfile profile) {
        return JsonObject.of("node", node)
                .and("id", profile.id())
                .andTime("time", profile.time())
                .and("redeployed", profile.redeployed())
                .and("millis", profile.millis())
                .and("failed", profile.failed())
                .and("usualMillis", profile.usualMillis() == 0 ? null : profile.usualMillis())
                .andUnlessEmpty("slower", profile.slower())
                .and(
                        "timeline",
                        profile.timeline().stream()
                                .map(phase -> JsonObject.of("name", phase.name())
                                        .and("beginMillis", phase.beginMillis())
                                        .and("millis", phase.millis()))
                                .toList())
                .and(
                        "work",
                        profile.work().stream()
                                .map(share ->
                                        JsonObject.of("kind", share.kind()).and("millis", share.millis()))
                                .toList())
                .and(
                        "causes",
                        profile.causes().stream()
                                .map(cause -> JsonObject.of("webapp", cause.webapp())
                                        .and("method", cause.method())
                                        .and("own", cause.own())
                                        .and("millis", cause.millis())
                                        .and("waitedMillis", cause.waitedMillis())
                                        .and("mostly", cause.mostly()))
                                .toList())
                .and(
                        "advice",
                        profile.advice().stream()
                                .map(advice -> JsonObject.of("title", advice.title())
                                        .and("evidence", advice.evidence())
                                        .and("fix", advice.fix())
                                        .and("paste", advice.paste())
                                        .and("savingMillis", advice.savingMillis()))
                                .toList());
    }

    private void printCauses(String heading, List<StartCause> causes) {
        TextTable table = new TextTable(heading, "TIME", "WEBAPP", "MOSTLY");
        causes.forEach(cause -> table.add(
                cause.shortMethod(),
                Durations.formatMillis(cause.millis()),
                cause.webapp(),
                ProfileText.manner(cause)));
        print(table, causes);
    }

    private void print(TextTable table, List<?> rows) {
        if (!rows.isEmpty()) {
            page.say("");
            table.print(page, "");
        }
    }

    private static String bar(long begin, long millis, long whole) {
        int from = (int) Math.min(BAR_WIDTH - 1, BAR_WIDTH * begin / Math.max(1, whole));
        int until = (int) Math.max(from + 1, Math.min(BAR_WIDTH, BAR_WIDTH * (begin + millis) / Math.max(1, whole)));
        return ".".repeat(from) + "#".repeat(until - from) + ".".repeat(BAR_WIDTH - until);
    }

    static JsonObject forAssistant(JsonObject start, StartProfile profile) {
        return start.and("subject", ProfileText.subject(profile))
                .andTime("ended", profile.time())
                .and("summary", ProfileText.summary(profile))
                .and(
                        "timeline",
                        profile.timeline().stream()
                                .map(phase ->
                                        JsonObject.of("phase", phase.name()).and("millis", phase.millis()))
                                .toList())
                .and("slowestOwnMethods", causes(profile, true))
                .and("slowestOtherMethods", causes(profile, false))
                .and(
                        "advice",
                        profile.advice().stream()
                                .map(advice -> JsonObject.of("title", advice.title())
                                        .and("evidence", advice.evidence())
                                        .and("fix", advice.fix())
                                        .and("paste", advice.paste())
                                        .and("savingMillis", advice.savingMillis()))
                                .toList());
    }

    private static List<JsonObject> causes(StartProfile profile, boolean own) {
        return ProfileText.causes(profile, own).stream()
                .limit(OWN_CAUSES)
                .map(cause -> JsonObject.of("method", cause.method())
                        .andUnlessEmpty("webapp", cause.webapp())
                        .and("millis", cause.millis())
                        .and("mostly", ProfileText.manner(cause)))
                .toList();
    }
}
