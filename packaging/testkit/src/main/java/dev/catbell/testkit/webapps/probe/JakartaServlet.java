package dev.catbell.testkit.webapps.probe;

import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** Serves a {@link Probe} on {@code jakarta.servlet}. */
public final class JakartaServlet extends HttpServlet {
    private static final long serialVersionUID = 1L;

    private transient Probe probe = new Probe();

    @Override
    public void init() {
        probe = Probe.create(getInitParameter("probe"));
    }

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
        response.setContentType("text/plain;charset=UTF-8");
        response.getWriter().print(probe.answer(String.valueOf(request.getPathInfo()), request::getParameter));
    }

    @Override
    public void destroy() {
        probe.stop();
    }
}
