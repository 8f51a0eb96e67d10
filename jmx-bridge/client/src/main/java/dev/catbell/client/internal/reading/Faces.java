package dev.catbell.client.internal.reading;

import org.jspecify.annotations.Nullable;

/**
 * Where a reading is offered, and under which names. An empty name leaves it out of that face. Readings of one name share
 * a command or a tool; see {@link ReadingGroup}.
 *
 * @param command its one or two words, such as {@code log list}
 * @param tool its MCP tool
 * @param report its file in the support report
 * @param selector the parameter that chooses it among the readings of its name; null for the usual one
 * @param catchesUp whether the command first gives nodes the changes that they have missed
 */
public record Faces(
        Topic topic,
        Offer command,
        Offer tool,
        Offer report,
        @Nullable Parameter<?> selector,
        boolean catchesUp) {
    private static final Offer NOT_OFFERED = new Offer("", "");

    /** A name in one face, and the sentence that is shown beside it. */
    public record Offer(String name, String description) {}

    /** In every face: as this command, and as a tool and a file that are named after it. */
    public static Faces of(Topic topic, String command, String description) {
        return new Faces(
                topic,
                new Offer(command, description),
                new Offer(command.replace(' ', '_'), description),
                new Offer(command.replace(' ', '-') + ".txt", description),
                null,
                false);
    }

    /** As a command alone, until more is added. */
    public static Faces commandOnly(Topic topic, String command, String description) {
        return new Faces(topic, new Offer(command, description), NOT_OFFERED, NOT_OFFERED, null, false);
    }

    /** As a file of the report alone. */
    public static Faces reportOnly(String file, String holds) {
        return commandOnly(Topic.OTHER, "", "").inReport(file, holds);
    }

    /** The description tells an assistant when to use it. Of the readings that share a tool, the first has it. */
    public Faces asTool(String name, String description) {
        return new Faces(topic, command, new Offer(name, description), report, selector, catchesUp);
    }

    public Faces inReport(String file, String holds) {
        return new Faces(topic, command, tool, new Offer(file, holds), selector, catchesUp);
    }

    public Faces selectedBy(Parameter<?> parameter) {
        return new Faces(topic, command, tool, report, parameter, catchesUp);
    }

    /** For what changes can alter, so that the agreed state is shown. */
    public Faces afterCatchUp() {
        return new Faces(topic, command, tool, report, selector, true);
    }
}
