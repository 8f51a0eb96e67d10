package dev.catbell.gui.shell;

import dev.catbell.gui.actions.ActionsScreen;
import dev.catbell.gui.build.BuildScreen;
import dev.catbell.gui.caches.AdviceScreen;
import dev.catbell.gui.caches.CachesScreen;
import dev.catbell.gui.changes.ActiveChangesScreen;
import dev.catbell.gui.changes.HistoryScreen;
import dev.catbell.gui.changes.PresetsScreen;
import dev.catbell.gui.config.ConfigScreen;
import dev.catbell.gui.endpoints.EndpointsScreen;
import dev.catbell.gui.errors.ErrorsScreen;
import dev.catbell.gui.exceptions.ExceptionsScreen;
import dev.catbell.gui.fields.FieldsScreen;
import dev.catbell.gui.health.HealthScreen;
import dev.catbell.gui.logging.LoggersScreen;
import dev.catbell.gui.logging.TailScreen;
import dev.catbell.gui.mbeans.MBeansScreen;
import dev.catbell.gui.memory.MemoryScreen;
import dev.catbell.gui.overview.OverviewScreen;
import dev.catbell.gui.profile.ProfileScreen;
import dev.catbell.gui.requests.RequestsScreen;
import dev.catbell.gui.screen.Screen;
import dev.catbell.gui.screen.ScreenContext;
import dev.catbell.gui.screen.ScreenId;
import dev.catbell.gui.sql.SqlScreen;
import dev.catbell.gui.startup.StartupScreen;
import dev.catbell.gui.threads.ThreadsScreen;
import java.util.EnumMap;
import java.util.Map;
import javafx.scene.layout.BorderPane;

/** Holds the open screen. Each is made when it is first opened, and then kept. */
final class ScreenHost extends BorderPane {
    private final ScreenContext context;
    private final ScreenHeader header;
    private final Map<ScreenId, Screen> made = new EnumMap<>(ScreenId.class);

    ScreenHost(ScreenContext context) {
        this.context = context;
        header = new ScreenHeader(context.current());
        setTop(header);
        setMinSize(0, 0);
        context.current().subscribe(id -> show());
        context.workspace()
                .wantedSubject()
                .subscribe(wanted -> wanted.ifPresent(subject -> current().lookFor(subject)));
        context.workspace().windowVisible().subscribe((before, now) -> show());
    }

    Screen current() {
        return made.computeIfAbsent(context.current().get(), this::make);
    }

    private void show() {
        Screen open = current();
        header.show(context.current().get(), open);
        setCenter(open.view());
        made.values()
                .forEach(screen -> screen.setActive(screen.equals(open)
                        && context.workspace().windowVisible().get()));
    }

    private Screen make(ScreenId id) {
        return switch (id) {
            case OVERVIEW -> new OverviewScreen(context);
            case STARTUP -> new StartupScreen(context);
            case HEALTH -> new HealthScreen(context);
            case REQUESTS -> new RequestsScreen(context);
            case SQL -> new SqlScreen(context);
            case MEMORY -> new MemoryScreen(context);
            case THREADS -> new ThreadsScreen(context);
            case PROFILE -> new ProfileScreen(context);
            case LOGGERS -> new LoggersScreen(context);
            case TAIL -> new TailScreen(context);
            case EXCEPTIONS -> new ExceptionsScreen(context);
            case CONFIG -> new ConfigScreen(context);
            case ENDPOINTS -> new EndpointsScreen(context);
            case ERRORS -> new ErrorsScreen(context);
            case FIELDS -> new FieldsScreen(context);
            case CACHES -> new CachesScreen(context);
            case CACHE_ADVICE -> new AdviceScreen(context);
            case ACTIONS -> new ActionsScreen(context);
            case MBEANS -> new MBeansScreen(context);
            case CHANGES -> new ActiveChangesScreen(context);
            case HISTORY -> new HistoryScreen(context);
            case PRESETS -> new PresetsScreen(context);
            case BUILD -> new BuildScreen(context);
        };
    }
}
