package dev.catbell.acceptance.apps;

import dev.catbell.testkit.SourceWebapp;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Ordinary applications on many stacks. None of them knows of Catbell. */
public final class Applications {
    static final String SPRING_5 = "org.springframework:spring-webmvc:5.3.39";
    static final String LOG4J_2 = "org.apache.logging.log4j:log4j-core:2.24.3";

    private Applications() {}

    /** A Spring Boot WAR, with any further libraries. */
    public static SourceWebapp boot(String version, String... more) {
        return sources("boot")
                .libraries(Stream.concat(
                                Stream.of("web", "cache")
                                        .map(starter -> "org.springframework.boot:spring-boot-starter-" + starter + ":"
                                                + version),
                                Stream.of(more))
                        .toArray(String[]::new));
    }

    /** Spring 5.3 with XML, Log4j 2 and Ehcache 2. Its dispatcher starts at its first request. */
    static SourceWebapp springXml() {
        return sources("spring-xml").libraries(SPRING_5, LOG4J_2, "net.sf.ehcache:ehcache:2.10.9.2");
    }

    /** Jersey 3.1, with a Logback that passes its levels on to JUL. */
    static SourceWebapp jersey() {
        return sources("jersey")
                .libraries(
                        "org.glassfish.jersey.containers:jersey-container-servlet:3.1.11",
                        "org.glassfish.jersey.inject:jersey-hk2:3.1.11",
                        "ch.qos.logback:logback-classic:1.5.38");
    }

    /** Plain servlets that log through reload4j. */
    static SourceWebapp servlets() {
        return sources("servlets").libraries("ch.qos.reload4j:reload4j:1.2.27");
    }

    static SourceWebapp sources(String name) {
        return new SourceWebapp().folder(Path.of("src/test/resources/apps", name));
    }
}
