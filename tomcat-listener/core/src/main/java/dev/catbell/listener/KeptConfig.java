package dev.catbell.listener;

import dev.catbell.api.changes.ActiveChange;
import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.common.files.CatbellHome;
import dev.catbell.listener.boot.BootApplication;
import dev.catbell.listener.boot.BootJournal;
import dev.catbell.listener.boot.BootRun;
import dev.catbell.listener.changes.ChangeClock;
import dev.catbell.listener.changes.ChangeEngine;
import dev.catbell.listener.changes.ChangeHistory;
import dev.catbell.listener.config.KeptValues;
import dev.catbell.listener.host.ListenerSettings;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.host.ServerLog;
import dev.catbell.listener.identity.NodeIdentity;
import dev.catbell.listener.state.StateFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.catalina.Server;
import org.jspecify.annotations.Nullable;

/**
 * Gives a Spring Boot application its kept config values as soon as it has a name, and with that a journal. Its Tomcat,
 * and so the listener, come only after its logging, its conditions and its {@code server.*} keys have been read.
 */
final class KeptConfig {
    private final KeptValues values = new KeptValues();
    private @Nullable StateFolder claimed;
    private @Nullable Path journal;
    private List<ActiveChange> changes = List.of();

    /** Reads the journal, which it keeps from other instances until {@link #release}, and writes nothing to it. */
    void load(BootRun run, Object environment, ListenerSettings settings, NodeIdentity identity, ServerLog log) {
        CatbellHome home =
                CatbellHome.of(Map.of("CATBELL_HOME", settings.get("home").orElse("")));
        List<Path> candidates = settings.get("stateDir").isPresent()
                ? List.of(identity.stateFolder())
                : BootJournal.candidates(home, identity.name(), run.mainClass(), BootApplication.port(environment));
        // The later folders exist only where one of the first two does.
        if (candidates.stream().limit(2).anyMatch(Files::isDirectory)) {
            StateFolder folder = new StateFolder(identity::stateFolder);
            claimed = folder;
            Path chosen = folder.claimFirstFree(candidates, BootApplication.socket(environment));
            identity.settleIn(chosen);
            ChangeHistory history = new ChangeHistory(folder, System::currentTimeMillis, log);
            ChangeEngine engine =
                    new ChangeEngine(List.of(values), identity, folder, history, ChangeClock.ofSystem(), log);
            engine.replay();
            changes = engine.active().stream()
                    .filter(active -> active.change().kind().equals(ChangeKinds.CONFIG))
                    .toList();
            journal = changes.isEmpty() ? null : chosen;
        }
        values.layOver(new Scope(Scopes.APPLICATION, Server.class.getClassLoader()), environment);
    }

    /** The changes that the application is starting with, masked. */
    List<ActiveChange> changes() {
        return changes;
    }

    /** The listener's attributes, with the journal that the values came from: a kept port must not lead to another. */
    Map<String, String> withJournal(Map<String, String> attributes) {
        Map<String, String> all = new HashMap<>(attributes);
        if (journal != null) {
            all.put("stateDir", journal.toString());
        }
        return all;
    }

    /** Lets go of the journal. */
    void release() {
        if (claimed != null) {
            claimed.close();
        }
    }

    /** Takes the values out again, once the listener has put those in force that still are. */
    void withdraw() {
        values.withdraw();
    }
}
