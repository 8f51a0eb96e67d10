package shop;

import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.*;
import java.io.IOException;
import org.apache.log4j.*;

/** Sets its logging up only when it is asked to, and only if nobody else has. */
@WebServlet("/*")
public class Setup extends HttpServlet {
    @Override protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
        switch (request.getPathInfo()) {
            case "/logback" -> {
                System.setProperty("logback.configurationFile", "late.xml");
                org.slf4j.LoggerFactory.getLogger("late.Modern").warn("warned");
            }
            case "/appenders" -> response.getWriter().print(Logger.getRootLogger().getAllAppenders().hasMoreElements());
            case "/configure" -> BasicConfigurator.configure();
            default -> Logger.getLogger("late.Legacy").error("Import failed", new java.io.EOFException());
        }
    }
}
