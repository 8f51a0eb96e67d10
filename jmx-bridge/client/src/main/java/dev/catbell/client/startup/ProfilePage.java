package dev.catbell.client.startup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.catbell.api.startup.FlameFrame;
import dev.catbell.api.startup.StartProfile;
import dev.catbell.common.text.Durations;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;

/** A start-up profile as one HTML page, which needs no network. */
public final class ProfilePage {
    private ProfilePage() {}

    /** The page. Every name travels as JSON data, and the page's script inserts it only as text. */
    public static String html(String node, StartProfile profile, List<FlameFrame> flames) {
        ObjectNode data = JsonNodeFactory.instance
                .objectNode()
                .put("title", ProfileText.subject(profile) + " on " + node)
                .put("summary", ProfileText.summary(profile))
                .put("time", profile.time())
                .put("millis", profile.millis());
        ArrayNode timeline = data.putArray("timeline");
        profile.timeline()
                .forEach(phase -> bar(timeline, phase.name(), phase.millis()).put("begin", phase.beginMillis()));
        ArrayNode work = data.putArray("work");
        profile.work().forEach(share -> bar(work, share.kind().title(), share.millis()));
        for (boolean own : List.of(true, false)) {
            ArrayNode causes = data.putArray(own ? "own" : "others");
            ProfileText.causes(profile, own)
                    .forEach(cause -> causes.addArray()
                            .add(Durations.formatMillis(cause.millis()))
                            .add(cause.method())
                            .add(cause.webapp())
                            .add(ProfileText.manner(cause)));
        }
        ArrayNode advice = data.putArray("advice");
        profile.advice()
                .forEach(finding -> advice.addObject()
                        .put("title", finding.title())
                        .put("saving", Durations.formatMillis(finding.savingMillis()))
                        .put("evidence", finding.evidence())
                        .put("fix", finding.fix())
                        .put("paste", finding.paste()));
        return page(data, flames);
    }

    /**
     * A page with nothing but a table of methods and the flame graph.
     *
     * @param methods for each, its time, name, webapp and whether it computed or waited
     */
    public static String html(String title, String summary, List<List<String>> methods, List<FlameFrame> flames) {
        ObjectNode data = JsonNodeFactory.instance
                .objectNode()
                .put("title", title)
                .put("summary", summary)
                .put("time", System.currentTimeMillis());
        List.of("timeline", "work", "others", "advice").forEach(data::putArray);
        ArrayNode own = data.putArray("own");
        methods.forEach(cells -> cells.forEach(own.addArray()::add));
        return page(data, flames);
    }

    private static String page(ObjectNode data, List<FlameFrame> flames) {
        ArrayNode frames = data.putArray("frames");
        flames.forEach(frame -> frames.addArray()
                .add(frame.depth())
                .add(frame.name())
                .add(frame.millis())
                .add(frame.own()));
        // With no "<" in it, no name can end the element that holds the data.
        return template().replace("@DATA@", data.toString().replace("<", "\\u003c"));
    }

    private static ObjectNode bar(ArrayNode bars, String name, long millis) {
        return bars.addObject().put("name", name).put("millis", millis).put("label", Durations.formatMillis(millis));
    }

    private static String template() {
        try (InputStream page = requireNonNull(ProfilePage.class.getResourceAsStream("profile.html"))) {
            return new String(page.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
