package dev.catbell.benchmarks;

import dev.catbell.api.startup.StartAdvice;
import dev.catbell.api.startup.StartProfile;
import dev.catbell.api.startup.StartupMXBean;
import dev.catbell.testkit.SourceWebapp;
import dev.catbell.testkit.TestTomcat;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What following the start-up advice saves on a Spring Boot WAR with many jars, beside what it promised. */
final class AdviceBenchmark {
    private static final int STARTS = 5;

    private AdviceBenchmark() {}

    static void run(Bench bench) throws Exception {
        SourceWebapp app = new SourceWebapp()
                .folder(Path.of("src/test/resources/apps/boot"))
                .file("META-INF/context.xml", "<Context/>")
                .file(
                        "WEB-INF/classes/config/application.properties",
                        "spring.autoconfigure.exclude=org.springframework.boot.autoconfigure.jdbc.DataSourceAutoConfiguration")
                .libraries(Stream.of("web", "cache", "jooq", "data-jpa", "validation", "thymeleaf")
                        .map(starter -> "org.springframework.boot:spring-boot-starter-" + starter + ":3.5.16")
                        .toArray(String[]::new));
        try (TestTomcat advised =
                        bench.node("advised").stockJvm().webapp("app", app).build();
                TestTomcat plain =
                        bench.node("plain").stockJvm().webapp("app", app).build()) {
            String line = jarAdvice(start(advised)).paste();
            advised.edit("conf/catalina.properties", text -> text + "\n" + line + "\n");
            Samples promised = new Samples();
            Samples before = new Samples();
            Samples after = new Samples();
            for (int round = 0; round < STARTS; round++) {
                StartProfile profile = start(plain);
                promised.add((double) jarAdvice(profile).savingMillis());
                before.add((double) profile.millis());
                after.add((double) start(advised).millis());
            }
            after.printAgainst("The start after following the jar advice", "before", before, "ms", "shorter");
            Samples saved = new Samples();
            saved.add(before.median() - after.median());
            saved.printAgainst("The saving", "promised", promised, "ms", "0.67 to 1.33");
        }
    }

    private static StartProfile start(TestTomcat tomcat) {
        tomcat.start();
        StartProfile profile = tomcat.mxbean(StartupMXBean.class).getProfiles().get(0);
        for (String page : List.of("/app/greeting", "/app/price", "/app/fn", "/app/report/1")) {
            if (tomcat.get(page).statusCode() != 200) {
                throw new IllegalStateException(page + " no longer answers");
            }
        }
        tomcat.stop();
        return profile;
    }

    private static StartAdvice jarAdvice(StartProfile profile) {
        return profile.advice().stream()
                .filter(advice -> advice.paste().contains("jarsToSkip="))
                .findFirst()
                .orElseThrow();
    }
}
