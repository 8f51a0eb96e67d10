package dev.catbell.relay.discovery;

import dev.catbell.api.relay.RelayHost;
import dev.catbell.relay.host.RelayLog;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;

/** Connects with a driver from the host's class loaders, which {@link java.sql.DriverManager} would not hand out. */
final class JdbcConnector {
    private static final int NETWORK_MILLIS = 5_000;

    private final String url;
    private final Properties login = new Properties();
    private final Driver driver;
    private final RelayLog log;

    private JdbcConnector(String url, Optional<String> user, Optional<String> password, Driver driver, RelayLog log) {
        this.url = url;
        this.driver = driver;
        this.log = log;
        user.ifPresent(value -> login.setProperty("user", value));
        password.ifPresent(value -> login.setProperty("password", value));
        // Drivers quote the URL in their errors, and it may hold a password in a form of their own.
        log.hide(url);
        password.ifPresent(log::hide);
    }

    static JdbcConnector at(String url, RelayHost host, RelayLog log) {
        Driver driver = driver("relayJdbcUrl", url, Optional.empty(), host.driverLoaders());
        return new JdbcConnector(url, host.setting("relayJdbcUser"), host.setting("relayJdbcPassword"), driver, log);
    }

    static JdbcConnector ofPlatform(RelayHost host, RelayLog log) {
        String url = host.configValue("db.url")
                .map(String::strip)
                .filter(value -> !value.isEmpty())
                .orElseThrow(() -> new IllegalArgumentException(
                        "relayJdbc needs the platform's db.url, and this node has none. Set relayJdbcUrl instead."));
        return new JdbcConnector(
                url,
                host.setting("relayJdbcUser").or(() -> host.configValue("db.username")),
                host.setting("relayJdbcPassword").or(() -> host.configValue("db.password")),
                driver("db.url", url, host.configValue("db.driver").map(String::strip), host.driverLoaders()),
                log);
    }

    Connection connect() throws SQLException {
        Connection connection = driver.connect(url, login);
        try {
            connection.setNetworkTimeout(Runnable::run, NETWORK_MILLIS);
        } catch (SQLException e) {
            log.debug("The driver sets no time limit: " + e.getMessage());
        }
        return connection;
    }

    private static Driver driver(String setting, String url, Optional<String> className, List<ClassLoader> loaders) {
        for (ClassLoader loader : loaders) {
            Optional<Driver> found = className
                    .flatMap(name -> named(name, loader))
                    .filter(driver -> accepts(driver, url))
                    .or(() -> registered(url, loader));
            if (found.isPresent()) {
                return found.get();
            }
        }
        throw new IllegalArgumentException("No JDBC driver accepts " + setting
                + ". Check that it begins like jdbc:mysql:, and put the driver's jar beside the relay's.");
    }

    private static Optional<Driver> named(String className, ClassLoader loader) {
        try {
            return Optional.of(Class.forName(className, false, loader)
                    .asSubclass(Driver.class)
                    .getConstructor()
                    .newInstance());
        } catch (ReflectiveOperationException | ClassCastException | LinkageError notInThisLoader) {
            return Optional.empty();
        }
    }

    private static Optional<Driver> registered(String url, ClassLoader loader) {
        try {
            for (Driver driver : ServiceLoader.load(Driver.class, loader)) {
                if (accepts(driver, url)) {
                    return Optional.of(driver);
                }
            }
            return Optional.empty();
        } catch (ServiceConfigurationError | LinkageError brokenJar) {
            return Optional.empty();
        }
    }

    private static boolean accepts(Driver driver, String url) {
        try {
            return driver.acceptsURL(url);
        } catch (SQLException e) {
            return false;
        }
    }
}
