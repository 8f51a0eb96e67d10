package dev.catbell.listener.boot;

import dev.catbell.listener.host.Reflect;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.apache.catalina.Server;

/** The Spring Boot application that has created a Tomcat. */
public final class BootApplication {
    private final Object context;
    private final BootStart start;

    private BootApplication(Object context) {
        this.context = context;
        start = new BootStart(context);
    }

    /** The application behind a server; nothing for any other Tomcat. */
    public static Optional<BootApplication> of(Server server) {
        return BootContexts.of(server).map(BootApplication::new);
    }

    public BootStart start() {
        return start;
    }

    /** {@code spring.application.name}, or else the simple name of the main class. */
    public String name() {
        return property("spring.application.name").orElseGet(() -> mainClass().replaceFirst(".*[.$]", ""));
    }

    /** The port as it is configured, which is 0 where any free one is taken. */
    public String port() {
        return property("server.port").orElse("8080");
    }

    /** The class that was given to {@code SpringApplication}: the first bean that is not Spring's own. */
    public String mainClass() {
        Object factory = Reflect.get(context, "getBeanFactory");
        return Reflect.texts(factory, "getBeanDefinitionNames").stream()
                .flatMap(name -> Stream.ofNullable(
                        Reflect.text(Reflect.get(factory, "getBeanDefinition", name), "getBeanClassName")))
                .filter(className -> !className.startsWith("org.springframework."))
                .map(className -> className.replaceFirst("\\$\\$.*", ""))
                .findFirst()
                .orElse("application");
    }

    /** How long ago DevTools began to restart the application; nothing during its first start in this JVM. */
    public OptionalLong millisSinceRestart() {
        Object restarter = Reflect.find(
                        "org.springframework.boot.devtools.restart.Restarter",
                        context.getClass().getClassLoader())
                .map(type -> Reflect.field(type, "instance"))
                .orElse(null);
        return restarter != null && Boolean.TRUE.equals(Reflect.field(restarter, "finished"))
                ? OptionalLong.of(Math.max(0, System.currentTimeMillis() - Reflect.number(context, "getStartupDate")))
                : OptionalLong.empty();
    }

    private Optional<String> property(String key) {
        try {
            return Optional.ofNullable(Reflect.text(Reflect.get(context, "getEnvironment"), "getProperty", key))
                    .map(String::strip)
                    .filter(value -> !value.isEmpty());
        } catch (IllegalStateException unresolvablePlaceholder) {
            return Optional.empty();
        }
    }
}
