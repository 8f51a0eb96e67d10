package dev.catbell.client.internal.readings;

import dev.catbell.client.internal.reading.Reading;
import java.util.List;

/** The one list of readings. A line here gives a reading its command, its JSON, its MCP tool and its file in the report. */
public final class Readings {
    private Readings() {}

    /** In the order of the help and of the report, which asks first for what passes quickest. */
    public static List<Reading<?, ?>> all() {
        return List.of(
                new NodesReading(),
                new StartupReading(),
                new NodeHealthReading(),
                new StoryReading(),
                new RequestsReading(),
                new PastRequestsReading(),
                new SqlReading(),
                new ThreadSummaryReading(),
                new ThreadDumpReading(),
                new MemoryReading(),
                new ProfileReading(),
                new LoggersReading(),
                new ExceptionsReading(),
                new WarningsReading(),
                new NodeFactsReading(),
                new ChangesReading(),
                new HistoryReading(),
                new ChangeExportReading(),
                new ConfigReading(),
                new ConfigKeyReading(),
                new EndpointsReading(),
                new ErrorRulesReading(),
                new ErrorReplyReading(),
                new CachesReading(),
                new CacheAdviceReading(),
                new ActionsReading());
    }
}
