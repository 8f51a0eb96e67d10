package shop;

import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.*;
import org.apache.logging.log4j.*;

@WebServlet(value = "/*", loadOnStartup = 1)
public class Orders extends HttpServlet {
    private static final Logger LOG = LogManager.getLogger("shop.Orders");

    @Override protected void doGet(HttpServletRequest request, HttpServletResponse response) {
        LOG.debug("{} {}", LOG.getClass().getSimpleName(), request.getParameter("m"));
        if (request.getPathInfo().equals("/fail")) {
            RuntimeException failure = new IllegalStateException("No stock");
            LOG.error("The order failed", failure);
            throw failure;
        }
    }
}
