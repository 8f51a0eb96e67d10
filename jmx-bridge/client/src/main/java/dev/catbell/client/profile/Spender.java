package dev.catbell.client.profile;

import dev.catbell.api.startup.FlameFrame;
import dev.catbell.common.threads.LibraryWork;
import java.util.Map;

/**
 * Who spends the time at one frame of a call tree.
 *
 * @param method the application's innermost method above it; empty for none
 * @param framework the innermost well-known one above it, for work that has no better name
 */
record Spender(String method, LibraryWork work, String framework) {

    static final Spender NOBODY = new Spender("", LibraryWork.UNKNOWN, "libraries");

    private static final Map<String, String> FRAMEWORKS = Map.of(
            "org.apache.coyote.", "Tomcat",
            "org.apache.catalina.", "Tomcat",
            "org.springframework.web.", "Spring MVC",
            "org.springframework.security.", "Spring Security",
            "org.glassfish.jersey.", "Jersey",
            "org.hibernate.", "Hibernate",
            "io.micrometer.", "Micrometer",
            "de.hybris.", "SAP Commerce");

    /** Who spends the time of a frame that this one calls. */
    Spender calling(FlameFrame frame) {
        if (frame.own()) {
            return new Spender(frame.name(), work, framework);
        }
        String inner = FRAMEWORKS.entrySet().stream()
                .filter(known -> frame.name().startsWith(known.getKey()))
                .map(Map.Entry::getValue)
                .findAny()
                .orElse(framework);
        return new Spender(LibraryWork.passesRequestOn(frame.name()) ? "" : method, work.enter(frame.name()), inner);
    }

    String name() {
        return method.isEmpty()
                ? work.words()
                        .map(words -> Character.toUpperCase(words.charAt(0)) + words.substring(1))
                        .orElse("Other work in " + framework)
                : method;
    }
}
