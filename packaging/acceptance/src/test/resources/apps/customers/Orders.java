package customers;

import com.zaxxer.hikari.HikariDataSource;
import jakarta.servlet.ServletException;
import jakarta.servlet.annotation.*;
import jakarta.servlet.http.*;
import java.io.IOException;
import java.sql.*;
import java.util.concurrent.CountDownLatch;
import org.apache.logging.log4j.*;

/** Orders behind the container's login. */
@WebServlet(urlPatterns = {"/order", "/pay", "/chatty", "/hold", "/query", "/release", "/report", "/later", "/quiet"},
        loadOnStartup = 1, asyncSupported = true)
public class Orders extends HttpServlet {
    private static final Logger LOG = LogManager.getLogger(Orders.class);
    private static volatile CountDownLatch released = new CountDownLatch(1);
    private final HikariDataSource pool = new HikariDataSource();

    @Override public void init() {
        pool.setPoolName("orders");
        pool.setDriverClassName("org.h2.Driver");
        pool.setJdbcUrl("jdbc:h2:mem:orders;DB_CLOSE_DELAY=-1;DB_CLOSE_ON_EXIT=FALSE;INIT=create alias if not exists hang for \"customers.Orders.hang\"");
        pool.setMaximumPoolSize(2);
        pool.setConnectionTimeout(300_000);
        getServletContext().setAttribute("pool", pool);
    }

    @Override public void destroy() { pool.close(); }

    public static void hang() throws InterruptedException { released.await(); }

    @Override protected void doGet(HttpServletRequest request, HttpServletResponse response) throws ServletException, IOException {
        try {
            switch (request.getServletPath()) {
                case "/order" -> order(request.getParameter("item"));
                case "/pay" -> pay();
                case "/chatty" -> { for (int line = 1; line <= Integer.parseInt(request.getParameter("lines")); line++) LOG.debug("Step {} {}", line, "x".repeat(200)); }
                case "/hold" -> withConnection(false);
                case "/query" -> withConnection(true);
                case "/release" -> { released.countDown(); released = new CountDownLatch(1); }
                case "/report" -> report();
                case "/later" -> { LOG.debug("Going on without a thread"); var async = request.startAsync(); async.start(async::complete); }
                default -> {}
            }
        } catch (SQLException | InterruptedException e) {
            throw new ServletException(e);
        }
    }

    private void order(String item) throws SQLException {
        LOG.debug("Pricing {} with password=hunter2-secret", item);
        try (Connection connection = pool.getConnection(); Statement statement = connection.createStatement()) {
            statement.execute("select 41 + 1 from dual");
        }
        LOG.info("Ordered {}", item);
    }

    private void pay() {
        LOG.debug("Charging the card");
        throw new IllegalStateException("The card has expired");
    }

    private void withConnection(boolean inTheDriver) throws SQLException, InterruptedException {
        LOG.debug("Taking a connection");
        try (Connection connection = pool.getConnection(); Statement statement = connection.createStatement()) {
            if (inTheDriver) statement.execute("call hang()"); else released.await();
        }
        LOG.debug("Gave it back");
    }

    private void report() throws InterruptedException { addUp(); }

    private void addUp() throws InterruptedException { Thread.sleep(1500); }
}
