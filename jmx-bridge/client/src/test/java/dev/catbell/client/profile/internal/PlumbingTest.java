package dev.catbell.client.profile.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.api.startup.FlameFrame;
import java.util.List;
import org.junit.jupiter.api.Test;

class PlumbingTest {
    @Test
    void whatOnlyLeadsToTheApplicationGoes_andWhatItCallsStays() {
        List<FlameFrame> frames = List.of(
                new FlameFrame(0, "Waiting", 100, false),
                new FlameFrame(1, "java.lang.Thread.run", 100, false),
                new FlameFrame(2, "org.apache.catalina.core.ApplicationFilterChain.doFilter", 100, false),
                new FlameFrame(3, "org.springframework.Proxy.invoke", 50, false),
                new FlameFrame(4, "shop.Cart.total", 50, true),
                new FlameFrame(5, "org.h2.Statement.execute", 40, false),
                new FlameFrame(3, "org.thymeleaf.Engine.process", 30, false),
                new FlameFrame(3, "shop.Cart.total", 20, true));

        assertThat(Plumbing.leftOut(frames))
                .containsExactly(
                        new FlameFrame(0, "Waiting", 100, false),
                        new FlameFrame(1, "shop.Cart.total", 70, true),
                        new FlameFrame(2, "org.h2.Statement.execute", 40, false),
                        new FlameFrame(1, "org.thymeleaf.Engine.process", 30, false));
    }
}
