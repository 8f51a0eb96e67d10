package dev.catbell.client;

import dev.catbell.client.actions.Actions;
import dev.catbell.client.caches.Caches;
import dev.catbell.client.changes.Changes;
import dev.catbell.client.doctor.Doctor;
import dev.catbell.client.env.Environment;
import dev.catbell.client.mbeans.MBeanBrowser;
import dev.catbell.client.nodes.Fleet;
import dev.catbell.client.nodes.LocalNodes;
import dev.catbell.client.nodes.Target;
import dev.catbell.client.startup.ReadyWait;
import dev.catbell.client.watch.Watch;
import java.time.Clock;

/** One open environment: its nodes, and what can be done to them. Every call blocks, so keep it off a UI thread. */
public final class Session implements AutoCloseable {
    private final Catbell catbell;
    private final Fleet fleet;
    private final Changes changes;
    private final MBeanBrowser mbeans;

    Session(Catbell catbell, Environment environment, String secret) {
        this.catbell = catbell;
        this.fleet = new Fleet(environment, secret, new LocalNodes(catbell.home()), catbell.workloads());
        this.changes = new Changes(fleet, catbell.home(), catbell.author(), Clock.systemUTC());
        this.mbeans = new MBeanBrowser(fleet, catbell.author());
    }

    /** The nodes. Features offer a {@code fetch} for {@link Fleet#read}, and a way to join the answers. */
    public Fleet fleet() {
        return fleet;
    }

    /** Log levels, config values and restrictions. */
    public Changes changes() {
        return changes;
    }

    /** Clearing caches. */
    public Caches caches() {
        return new Caches(fleet, catbell.author());
    }

    /** Running custom actions. */
    public Actions actions() {
        return new Actions(fleet, catbell.author());
    }

    /** Reading, setting and calling any MBean. */
    public MBeanBrowser mbeans() {
        return mbeans;
    }

    /** Finding out why a node is missing. */
    public Doctor doctor() {
        return new Doctor(catbell.home(), fleet);
    }

    /** A wait for the targeted nodes, as long as the target's timeout. */
    public ReadyWait readyWait(Target target) {
        return new ReadyWait(fleet, new LocalNodes(catbell.home()), target);
    }

    /** Starts watching the nodes. From then on their start-up notices are the listener's to show. */
    public Watch watch(Watch.Listener listener) {
        return Watch.start(fleet, changes, catbell.author(), listener);
    }

    @Override
    public void close() {
        mbeans.close();
        fleet.close();
    }
}
