package dev.catbell.listener.relay;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.node.Hook;
import dev.catbell.api.relay.LostMember;
import dev.catbell.api.relay.RelayHost;
import dev.catbell.api.relay.RelayMXBean;
import dev.catbell.api.relay.RelayMember;
import dev.catbell.api.relay.RelayProvider;
import dev.catbell.common.threads.DaemonThreads;
import dev.catbell.listener.feature.Feature;
import dev.catbell.listener.host.ListenerSettings;
import dev.catbell.listener.host.ServerLog;
import dev.catbell.listener.host.ThreadShutdown;
import dev.catbell.listener.jmx.MXBeanRegistry;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Joins the relay where the settings ask for it, and keeps trying until that works. */
public final class RelayLink implements Feature {
    private static final String HOOK = "Relay";
    private static final int FIRST_PAUSE_MILLIS = 1000;
    private static final int LONGEST_PAUSE_MILLIS = 30_000;
    private static final int LEAVE_MILLIS = 5000;

    private final ListenerSettings settings;
    private final RelayHost host;
    private final MXBeanRegistry mbeans;
    private final BooleanSupplier readOnly;
    private final ServerLog log;
    private @Nullable Thread joiner;
    private boolean closed;
    private volatile RelayProvider.@Nullable Relay relay;
    private volatile Optional<Hook> hook = Optional.empty();

    public RelayLink(
            ListenerSettings settings, RelayHost host, MXBeanRegistry mbeans, BooleanSupplier readOnly, ServerLog log) {
        this.settings = settings;
        this.host = host;
        this.mbeans = mbeans;
        this.readOnly = readOnly;
        this.log = log;
    }

    /** Begins to join, if the settings now ask for it. It returns at once. */
    @Override
    public synchronized void configure() {
        boolean wanted =
                settings.get("relay").isPresent() ? settings.flag("relay", true) : settings.anyStartsWith("relay");
        if (wanted && joiner == null && !closed) {
            hook = Optional.of(new Hook(HOOK, false, "Still joining."));
            joiner = DaemonThreads.start("relay", this::keepTrying);
        }
    }

    public boolean joined() {
        return relay != null;
    }

    /** Nothing where no relay is asked for. */
    @Override
    public List<Hook> hooks() {
        RelayProvider.Relay member = relay;
        return member == null
                ? hook.stream().toList()
                : List.of(new Hook(HOOK, true, member.getMembers().size() + " in the cluster"));
    }

    public void stateChanged() {
        RelayProvider.Relay member = relay;
        if (member != null) {
            member.stateChanged();
        }
    }

    @Override
    public void close() {
        Thread thread;
        synchronized (this) {
            closed = true;
            thread = joiner;
        }
        ThreadShutdown.stop(thread, LEAVE_MILLIS);
        RelayProvider.Relay member = relay;
        relay = null;
        if (member != null) {
            mbeans.remove(RelayMXBean.class);
            member.close();
        }
    }

    private void keepTrying() {
        try {
            for (long pause = FIRST_PAUSE_MILLIS;
                    !isClosed() && !tryToJoin();
                    pause = Math.min(2 * pause, LONGEST_PAUSE_MILLIS)) {
                Thread.sleep(pause);
            }
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        }
    }

    private boolean tryToJoin() {
        try {
            RelayProvider provider = ServiceLoader.load(RelayProvider.class, RelayLink.class.getClassLoader())
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException(
                            "Its jar is missing. Put catbell-relay.jar beside the listener's jar."));
            RelayProvider.Relay joined = provider.join(host);
            if (!adopt(joined)) {
                joined.close();
            }
            return true;
        } catch (IOException | RuntimeException | LinkageError | ServiceConfigurationError e) {
            String why = e instanceof IllegalArgumentException || e instanceof IOException
                    ? requireNonNullElse(e.getMessage(), e.toString())
                    : e.toString();
            hook = Optional.of(new Hook(HOOK, false, why));
            if (!isClosed()) {
                log.warn("The relay was not joined, and will be tried again. " + why);
            }
            return false;
        }
    }

    private synchronized boolean isClosed() {
        return closed;
    }

    private synchronized boolean adopt(RelayProvider.Relay joined) {
        if (!closed) {
            mbeans.add(RelayMXBean.class, new Forwarder(joined, readOnly));
            relay = joined;
            // A change may have been made while it joined.
            joined.stateChanged();
        }
        return !closed;
    }

    private record Forwarder(RelayMXBean relay, BooleanSupplier readOnly) implements RelayMXBean {
        @Override
        public List<RelayMember> getMembers() {
            return relay.getMembers();
        }

        @Override
        public List<LostMember> getLostMembers() {
            return relay.getLostMembers();
        }

        @Override
        public String forward(String member, String request, long timeoutMillis) {
            return readOnly.getAsBoolean()
                    ? forwardRead(member, request, timeoutMillis)
                    : relay.forward(member, request, timeoutMillis);
        }

        @Override
        public String forwardRead(String member, String request, long timeoutMillis) {
            return relay.forwardRead(member, request, timeoutMillis);
        }
    }
}
