package dev.catbell.testkit.webapps.probe;

import java.util.function.UnaryOperator;

/** What a test webapp does, apart from the servlet API. */
public class Probe {
    static Probe create(String className) {
        try {
            return Class.forName(className)
                    .asSubclass(Probe.class)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("This servlet cannot start", e);
        }
    }

    String answer(String path, UnaryOperator<String> parameters) {
        return path.equals("/property") ? String.valueOf(System.getProperty(parameters.apply("key"))) : "ok";
    }

    void stop() {}
}
