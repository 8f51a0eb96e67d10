package dev.catbell.listener.boot;

import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.Servlets;
import dev.catbell.listener.host.SpringContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.catalina.Container;
import org.apache.catalina.Context;
import org.apache.catalina.Server;
import org.apache.catalina.startup.Tomcat;

/** Leads from Spring Boot's application contexts to their Tomcats, and back. */
public final class BootContexts {
    private static final String APPLICATION = "org.springframework.boot.SpringApplication";

    private BootContexts() {}

    /** Whether Spring Boot lies beside Tomcat, rather than inside a webapp. */
    public static boolean onClassPath() {
        return Reflect.find(APPLICATION, Server.class.getClassLoader()).isPresent();
    }

    /** Whether Spring Boot has created this server. */
    public static boolean embeds(Server server) {
        return webapps(server).findAny().isPresent();
    }

    /** The servers that Spring Boot has started, an application's own before that of its management port. */
    public static Stream<Server> servers() {
        if (!onClassPath()) {
            return Stream.empty();
        }
        Stream<Object> ofContexts =
                registered().stream().flatMap(context -> Stream.ofNullable(Reflect.call(context, "getWebServer")));
        return Stream.concat(ofContexts, ofWaitingThreads()).flatMap(webServer -> serverOf(webServer).stream());
    }

    /** The application context of a server that Spring Boot has created, even before that server has started. */
    public static Optional<Object> of(Server server) {
        if (!embeds(server)) {
            return Optional.empty();
        }
        Object withoutServer = null;
        for (Object context : registered()) {
            Object webServer = Reflect.call(context, "getWebServer");
            if (webServer == null) {
                withoutServer = context;
            } else if (serverOf(webServer).filter(server::equals).isPresent()) {
                return Optional.of(context);
            }
        }
        Optional<Object> starting = Optional.ofNullable(withoutServer);
        return webapps(server)
                .filter(webapp -> webapp.getState().isAvailable())
                .flatMap(webapp -> SpringContext.of(new Scope(webapp)).stream())
                .map(SpringContext::context)
                .reduce((ofServlet, root) -> root)
                .or(() -> starting);
    }

    /** Whether a hook is going to close this context when the JVM exits. Ask before it does. */
    static boolean closesAtExit(Object context) {
        return registered().contains(context) || Reflect.field(context, "shutdownHook") != null;
    }

    /** The web contexts that Spring Boot closes when the JVM exits. It notes each before it refreshes it. */
    private static List<Object> registered() {
        Object hook = Reflect.find(APPLICATION, Server.class.getClassLoader())
                .map(application -> Reflect.field(application, "shutdownHook"))
                .orElse(null);
        if (hook == null) {
            return List.of();
        }
        // The lock under which Spring Boot edits the set.
        synchronized (hook.getClass()) {
            return Reflect.items(Reflect.field(hook, "contexts")).stream()
                    .filter(context -> Reflect.has(context, "getWebServer"))
                    .toList();
        }
    }

    /** Each web server has a thread, {@code container-0} and so on, that keeps the JVM alive. */
    private static Stream<Object> ofWaitingThreads() {
        ThreadGroup top = Thread.currentThread().getThreadGroup();
        while (top.getParent() != null) {
            top = top.getParent();
        }
        Thread[] threads = new Thread[2 * top.activeCount()];
        return Arrays.stream(threads, 0, top.enumerate(threads))
                .filter(thread -> thread.getClass().getName().contains(".TomcatWebServer$"))
                .sorted(Comparator.comparing(Thread::getName))
                .flatMap(thread -> Stream.ofNullable(Reflect.field(thread, "this$0")));
    }

    private static Optional<Server> serverOf(Object webServer) {
        return Reflect.has(webServer, "getTomcat") && Reflect.call(webServer, "getTomcat") instanceof Tomcat tomcat
                ? Optional.of(tomcat.getServer())
                : Optional.empty();
    }

    static Stream<Context> webapps(Server server) {
        return Stream.of(server.findServices())
                .flatMap(service -> Stream.ofNullable(service.getContainer()))
                .flatMap(engine -> Stream.of(engine.findChildren()))
                .map(Container::findChildren)
                .flatMap(Stream::of)
                .flatMap(child -> child instanceof Context webapp ? Stream.of(webapp) : Stream.empty())
                .filter(Servlets::areLoadedByBoot);
    }
}
