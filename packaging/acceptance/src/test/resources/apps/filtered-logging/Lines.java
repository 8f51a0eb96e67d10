package filtered;

import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.*;
import java.util.logging.Logger;

@WebServlet(value = "/info", loadOnStartup = 1)
public class Lines extends HttpServlet {
    private static final org.apache.logging.log4j.Logger LOG4J = org.apache.logging.log4j.LogManager.getLogger("filtered.Log4j");
    private static final Logger JUL = Logger.getLogger("filtered.jul.Quiet");

    static {
        JUL.setFilter(line -> false);
    }

    @Override protected void doGet(HttpServletRequest request, HttpServletResponse response) {
        LOG4J.info("Log4j " + request.getParameter("m"));
        JUL.info("JUL " + request.getParameter("m"));
    }
}
