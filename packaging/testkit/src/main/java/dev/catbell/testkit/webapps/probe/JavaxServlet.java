package dev.catbell.testkit.webapps.probe;

import java.io.IOException;
import javax.servlet.http.HttpServlet;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;

/** Serves a {@link Probe} on {@code javax.servlet}. */
public final class JavaxServlet extends HttpServlet {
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
