package shop;

import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.*;
import java.io.IOException;
import java.sql.*;
import java.util.*;
import java.util.concurrent.*;
import javax.sql.DataSource;

/** Each statement leaves a trace in the database, which so keeps a count of its own. */
@WebServlet({"/work", "/counts", "/open", "/kept", "/hang", "/many", "/job"})
public class Ledger extends HttpServlet {
    private final Map<String, DataSource> pools = new ConcurrentHashMap<>();
    private final Map<String, PreparedStatement> kept = new ConcurrentHashMap<>();

    /** H2's stored procedure. */
    public static void note(Connection connection, String text) throws SQLException {
        try (PreparedStatement insert = connection.prepareStatement("insert into called (txt) values (?)")) {
            insert.setString(1, text);
            insert.executeUpdate();
        }
    }

    @Override protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
        String url = request.getParameter("url");
        try {
            DataSource pool = pool(Objects.requireNonNullElse(request.getParameter("pool"), "hikari"), url);
            if (request.getServletPath().equals("/open")) {
                kept.put(url, pool.getConnection().prepareStatement("insert into kept (txt) values (?)"));
                return;
            }
            try (Connection connection = pool.getConnection()) {
                response.getWriter().print(switch (request.getServletPath()) {
                    case "/work" -> work(connection, url);
                    case "/counts" -> counts(connection, url);
                    case "/hang" -> connection.createStatement().execute("call nap(" + request.getParameter("millis") + ")");
                    case "/many" -> many(connection);
                    case "/job" -> job(connection, url);
                    default -> {
                        kept.get(url).setString(1, "bound-4711");
                        yield kept.get(url).executeUpdate();
                    }
                });
            }
        } catch (Exception e) {
            throw new IOException(e);
        }
    }

    private String work(Connection connection, String url) throws SQLException {
        for (int product = 0; product < 7; product++) {
            try (PreparedStatement read = connection.prepareStatement(next(url)); ResultSet row = read.executeQuery()) { // repeated
                row.next();
            }
        }
        try (PreparedStatement insert = connection.prepareStatement("insert into batched (txt) values (?)")) {
            for (int line = 0; line < 6; line++) {
                insert.setString(1, "bound-4711");
                insert.addBatch();
            }
            insert.executeBatch();
            if (!url.contains("hsqldb")) {
                insert.executeBatch();
            }
        }
        try (CallableStatement call = connection.prepareCall("{call note(?)}")) {
            call.setString(1, "bound-4711");
            call.execute();
        }
        try (Statement plain = connection.createStatement()) {
            for (int line = 0; line < 5; line++) {
                plain.executeUpdate("insert into plain (txt) values ('literal-4711-" + line + "') /* comment-4711 */");
            }
            plain.addBatch("insert into mixed (txt) values ('dropped')");
            plain.clearBatch();
            plain.addBatch("insert into mixed (txt) values ('literal-4711')");
            plain.addBatch("insert into mixed (txt) values ('it''s 4711')");
            plain.executeBatch();
            plain.execute("select txt from missing where txt = 'literal-4711'");
            return "no failure";
        } catch (SQLException expected) {
            return expected.getClass().getName() + " " + expected.getSQLState();
        }
    }

    private String job(Connection connection, String url) throws Exception {
        FutureTask<String> job = new FutureTask<>(() -> work(connection, url));
        new Thread(job, "import-17").start();
        return job.get();
    }

    private int many(Connection connection) throws SQLException {
        try (Statement plain = connection.createStatement()) {
            for (int shape = 0; shape < 5000; shape++) {
                plain.execute("select txt as name" + UUID.randomUUID().toString().replace("-", "") + " from kept where txt is null");
            }
        }
        return 5000;
    }

    /** The number that the sequence gives next, and the rows of each table. */
    private String counts(Connection connection, String url) throws SQLException {
        StringJoiner counts = new StringJoiner(" ");
        try (Statement plain = connection.createStatement()) {
            for (String table : List.of("", "batched", "called", "plain", "mixed", "kept")) {
                try (ResultSet row = plain.executeQuery(table.isEmpty() ? next(url) : "select count(*) from " + table)) {
                    row.next();
                    counts.add(row.getString(1));
                }
            }
        }
        return counts.toString();
    }

    private static String next(String url) {
        return url.contains("postgresql") ? "select nextval('seen')" : url.contains("hsqldb") ? "values next value for seen" : "select next value for seen";
    }

    private synchronized DataSource pool(String kind, String url) throws Exception {
        if (!pools.containsKey(kind + url)) {
            String driver = url.contains("postgresql") ? "org.postgresql.Driver"
                    : url.contains("mariadb") ? "org.mariadb.jdbc.Driver" : url.contains("h2") ? "org.h2.Driver" : "org.hsqldb.jdbc.JDBCDriver";
            Class.forName(driver);
            createTables(url);
            pools.put(kind + url, switch (kind) {
                case "hikari" -> {
                    var pool = new com.zaxxer.hikari.HikariDataSource();
                    pool.setJdbcUrl(url);
                    pool.setDriverClassName(driver);
                    pool.setMaximumPoolSize(4);
                    yield pool;
                }
                case "dbcp" -> {
                    var pool = new org.apache.commons.dbcp2.BasicDataSource();
                    pool.setUrl(url);
                    pool.setPoolPreparedStatements(true);
                    yield pool;
                }
                case "tomcat" -> {
                    Object pool = Class.forName("org.apache.tomcat.jdbc.pool.DataSource").getConstructor().newInstance();
                    pool.getClass().getMethod("setUrl", String.class).invoke(pool, url);
                    pool.getClass().getMethod("setDriverClassName", String.class).invoke(pool, driver);
                    pool.getClass().getMethod("setInitialSize", int.class).invoke(pool, 1);
                    yield (DataSource) pool;
                }
                // A wrapper that Catbell has never heard of.
                default -> new net.sf.log4jdbc.sql.jdbcapi.DataSourceSpy(pool("hikari", url));
            });
        }
        return pools.get(kind + url);
    }

    private static void createTables(String url) throws SQLException {
        try (Connection connection = DriverManager.getConnection(url); Statement ddl = connection.createStatement()) {
            try {
                ddl.execute("create sequence seen start with 1");
            } catch (SQLException thereAlready) {
                return;
            }
            for (String table : List.of("batched", "called", "plain", "mixed", "kept")) {
                ddl.execute("create table " + table + " (txt varchar(40))");
            }
            String insert = "insert into called (txt) values (t)";
            if (url.contains("h2")) {
                ddl.execute("create alias note for 'shop.Ledger.note'");
                ddl.execute("create alias nap for 'java.lang.Thread.sleep(long)'");
            } else if (url.contains("postgresql")) {
                ddl.execute("create function note(t varchar) returns void language sql as $$ " + insert + " $$");
            } else {
                ddl.execute("create procedure note(in t varchar(40)) modifies sql data " + insert);
            }
        }
    }

    @Override public void destroy() {
        try {
            for (DataSource pool : pools.values()) {
                if (pool instanceof com.zaxxer.hikari.HikariDataSource hikari) {
                    hikari.close();
                }
            }
            for (Driver driver : Collections.list(DriverManager.getDrivers())) {
                DriverManager.deregisterDriver(driver);
            }
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }
}
