package dev.catbell.relay.discovery;

import dev.catbell.relay.host.RelayLog;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * One relay's rows in {@code CATBELL_RELAY}, over one connection that is kept. While the database is away, it warns and
 * seems empty.
 *
 * <p>The SQL suits every database: JGroups' own has a BOOLEAN, which SQL Server lacks, and a column named CLUSTER, which
 * Oracle reserves.
 */
final class MemberTable {
    private static final String CREATE = "CREATE TABLE CATBELL_RELAY (RELAY_ID VARCHAR(32) NOT NULL,"
            + " MEMBER_ID VARCHAR(36) NOT NULL, SEALED VARCHAR(1000) NOT NULL, PRIMARY KEY (RELAY_ID, MEMBER_ID))";
    private static final String SELECT = "SELECT MEMBER_ID, SEALED FROM CATBELL_RELAY WHERE RELAY_ID = ?";
    private static final String UPDATE = "UPDATE CATBELL_RELAY SET SEALED = ? WHERE RELAY_ID = ? AND MEMBER_ID = ?";
    private static final String INSERT = "INSERT INTO CATBELL_RELAY (SEALED, RELAY_ID, MEMBER_ID) VALUES (?, ?, ?)";
    private static final String DELETE = "DELETE FROM CATBELL_RELAY WHERE RELAY_ID = ? AND MEMBER_ID = ?";
    private static final int LOCK_TIMEOUT_SECONDS = 5;
    private static final int MAX_ROWS = 2_000;

    private final JdbcConnector database;
    private final String relayId;
    private final RelayLog log;
    private final ReentrantLock lock = new ReentrantLock();
    private volatile @Nullable Connection connection;
    private volatile boolean left;
    private volatile boolean closed;

    MemberTable(JdbcConnector database, String relayId, RelayLog log) {
        this.database = database;
        this.relayId = relayId;
        this.log = log;
    }

    /** The encrypted text of each member. */
    Map<String, String> rows() {
        Map<String, String> rows = new HashMap<>();
        use(open -> rows.putAll(select(open)));
        return rows;
    }

    void put(String member, String encrypted) {
        use(open -> {
            if (update(open, UPDATE, encrypted, relayId, member) == 0) {
                update(open, INSERT, encrypted, relayId, member);
            }
        });
    }

    void remove(String member) {
        use(open -> update(open, DELETE, relayId, member));
    }

    /** The last write. It makes no new connection, since the server is waiting to stop. */
    void leave(String member) {
        left = true;
        exclusively(() -> {
            Connection open = connection;
            if (open != null) {
                update(open, DELETE, relayId, member);
            }
        });
    }

    void close() {
        closed = true;
        disconnect();
    }

    private void use(ConnectionAction work) {
        exclusively(() -> attemptTwice(work));
    }

    private void exclusively(SqlAction action) {
        try {
            if (lock.tryLock(LOCK_TIMEOUT_SECONDS, TimeUnit.SECONDS)) {
                try {
                    action.run();
                } finally {
                    lock.unlock();
                }
            }
        } catch (SQLException e) {
            log.warn(
                    "database",
                    "The relay cannot use the table CATBELL_RELAY to find other nodes, and keeps trying."
                            + " Check the database's address, login and rights. It says: " + e.getMessage());
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        }
    }

    /** The connection may have gone stale, the table may have been dropped, or another node has just made the same row. */
    private void attemptTwice(ConnectionAction work) throws SQLException {
        try {
            attempt(work);
        } catch (SQLException first) {
            attempt(work);
        }
    }

    private void attempt(ConnectionAction work) throws SQLException {
        boolean succeeded = false;
        try {
            if (!left && !closed) {
                Connection open = connection;
                work.run(open == null ? connect() : open);
            }
            succeeded = true;
        } finally {
            if (!succeeded || closed) {
                disconnect();
            }
        }
    }

    private Connection connect() throws SQLException {
        Connection open = database.connect();
        connection = open;
        open.setAutoCommit(true);
        try {
            select(open);
        } catch (SQLException missing) {
            update(open, CREATE);
        }
        return open;
    }

    private void disconnect() {
        Connection open = connection;
        connection = null;
        try {
            if (open != null) {
                open.close();
            }
        } catch (SQLException e) {
            log.debug("Could not close the relay's database connection: " + e.getMessage());
        }
    }

    private Map<String, String> select(Connection open) throws SQLException {
        try (PreparedStatement statement = open.prepareStatement(SELECT)) {
            statement.setMaxRows(MAX_ROWS);
            try (ResultSet found = fill(statement, relayId).executeQuery()) {
                Map<String, String> rows = new HashMap<>();
                while (found.next()) {
                    rows.put(found.getString(1), found.getString(2));
                }
                return rows;
            }
        }
    }

    private static int update(Connection open, String sql, String... values) throws SQLException {
        try (PreparedStatement statement = open.prepareStatement(sql)) {
            return fill(statement, values).executeUpdate();
        }
    }

    private static PreparedStatement fill(PreparedStatement statement, String... values) throws SQLException {
        for (int i = 0; i < values.length; i++) {
            statement.setString(i + 1, values[i]);
        }
        return statement;
    }

    private interface SqlAction {
        void run() throws SQLException;
    }

    private interface ConnectionAction {
        void run(Connection open) throws SQLException;
    }
}
