package shop;

import jakarta.servlet.*;
import jakarta.servlet.annotation.*;
import jakarta.servlet.http.*;
import java.io.IOException;

public class Servlets {
    @WebServlet(name = "log", value = "/log")
    public static class Log extends HttpServlet {
        @Override protected void doGet(HttpServletRequest request, HttpServletResponse response) {
            org.apache.log4j.Logger.getLogger("shop.Orders").debug(request.getParameter("m"));
        }
    }

    @WebServlet(name = "setting", value = "/setting")
    public static class Setting extends HttpServlet {
        @Override protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
            response.getWriter().print(System.getProperty(request.getParameter("key"), "5"));
        }
    }

    @WebServlet(name = "pay", value = {"/pay", "*.pay"})
    public static class Pay extends HttpServlet {
        @Override protected void service(HttpServletRequest request, HttpServletResponse response) throws IOException {
            response.getWriter().print("paid");
        }
    }

    @WebServlet(name = "slow", value = "/slow/*", asyncSupported = true)
    public static class Slow extends HttpServlet {
        @Override protected void doGet(HttpServletRequest request, HttpServletResponse response) {
            AsyncContext async = request.startAsync();
            async.start(() -> {
                response.setStatus(503);
                async.complete();
            });
        }
    }

    @WebFilter("/checkout")
    public static class Rewrite implements Filter {
        @Override public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain) throws IOException, ServletException {
            request.getRequestDispatcher("/pay").forward(request, response);
        }
    }
}
