package shop;

import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.*;
import java.io.IOException;
import java.util.*;
import java.util.logging.Logger;

/** Logs on its own as well, so that a level shows where no request can get in. */
@WebServlet(value = "/log", loadOnStartup = 1)
public class Ticking extends HttpServlet {
    private static final Logger LOG = Logger.getLogger("shop.Orders");
    private final Timer timer = new Timer(true);

    @Override public void init() {
        timer.schedule(new TimerTask() {
            public void run() {
                LOG.fine("fine tick " + System.currentTimeMillis());
                LOG.info("info tick " + System.currentTimeMillis());
            }
        }, 0, 250);
    }

    @Override protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
        LOG.fine(request.getParameter("m"));
        response.getWriter().print("ok");
    }

    @Override public void destroy() { timer.cancel(); }
}
