package dev.catbell.relay.discovery;

import dev.catbell.relay.keys.RowCipher;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jgroups.Address;
import org.jgroups.View;
import org.jgroups.conf.ClassConfigurator;
import org.jgroups.protocols.JDBC_PING2;
import org.jgroups.protocols.PingData;
import org.jgroups.util.ByteArray;
import org.jgroups.util.UUID;
import org.jspecify.annotations.Nullable;

/** JDBC_PING2 with encrypted rows: who can read the table learns no name or address, and who can write it forges none. */
final class TablePing extends JDBC_PING2 {
    private final MemberTable table;
    private final RowCipher cipher;

    TablePing(MemberTable table, RowCipher cipher) {
        this.table = table;
        this.cipher = cipher;
        id = ClassConfigurator.getProtocolId(JDBC_PING2.class);
        register_shutdown_hook = false;
        // The coordinator clears away the rows of nodes that have crashed, and restores those of its own members.
        remove_all_data_on_view_change = true;
        write_data_on_find = true;
    }

    @Override
    protected void loadDriver() {
        // The table has its driver.
    }

    @Override
    protected void createSchema() {
        // Within init(), so that the first connection does not eat up the time for discovery.
        table.rows();
    }

    @Override
    public void destroy() {
        table.close();
        super.destroy();
    }

    /** On another thread, so that a database which hangs holds up no view. */
    @Override
    protected void handleView(View now, View before, boolean coordinatorChanged) {
        timer.execute(() -> super.handleView(now, before, coordinatorChanged));
    }

    @Override
    protected void writeToDB(PingData member, String cluster) {
        // Without its name, which may be long and is in the view anyway.
        ByteArray bytes = marshal(
                new PingData(member.getAddress(), true, null, member.getPhysicalAddr()).coord(member.isCoord()));
        String key = key(member.getAddress());
        table.put(key, cipher.encrypt(key, bytes.bytes()));
    }

    @Override
    protected List<PingData> readFromDB(String cluster) {
        List<PingData> members = new ArrayList<>();
        table.rows()
                .forEach((key, text) -> cipher.decrypt(key, text)
                        .map(bytes -> readPingData(bytes, 0, bytes.length))
                        .ifPresent(members::addAll));
        return members;
    }

    /** As it is set up here, JDBC_PING2 calls this only for the node itself, when it stops. */
    @Override
    protected void delete(String cluster, @Nullable Address member) {
        if (member != null) {
            table.leave(key(member));
        }
    }

    @Override
    protected void removeAllNotInCurrentView() {
        View current = view;
        Set<String> absent = new HashSet<>(table.rows().keySet());
        current.forEach(member -> absent.remove(key(member)));
        absent.forEach(table::remove);
    }

    private static String key(Address member) {
        return ((UUID) member).toStringLong();
    }
}
