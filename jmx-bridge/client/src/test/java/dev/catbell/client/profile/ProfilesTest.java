package dev.catbell.client.profile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.api.health.SampledStacks;
import dev.catbell.api.startup.FlameFrame;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class ProfilesTest {

    @Test
    void aMethodGetsTheTimeThatNoOwnMethodBelowItTook() {
        List<FlameFrame> frames = List.of(
                new FlameFrame(0, SampledStacks.WAITING, 900, false),
                new FlameFrame(1, "shop.Filter.doFilter", 900, true),
                new FlameFrame(2, "catalina.ApplicationFilterChain.doFilter", 880, false),
                new FlameFrame(3, "shop.Dao.find", 800, true),
                new FlameFrame(4, "java.Socket.read", 800, false),
                new FlameFrame(0, SampledStacks.COMPUTING, 50, false),
                new FlameFrame(1, "shop.Dao.find", 50, true),
                new FlameFrame(2, "shop.Dao.find", 30, true));

        assertThat(Profiles.hotMethods(frames))
                .containsExactly(
                        new Profiles.HotMethod("shop.Dao.find", 50, 800),
                        new Profiles.HotMethod("Other work in libraries", 0, 80),
                        new Profiles.HotMethod("shop.Filter.doFilter", 0, 20));
    }

    @Test
    void timeWithoutAMethodOfTheApplicationGoesToTheWork_andTheRowsAddUpToAllOfIt() {
        List<FlameFrame> frames = new ArrayList<>(List.of(
                new FlameFrame(0, SampledStacks.WAITING, 3000, false),
                new FlameFrame(1, "org.thymeleaf.TemplateEngine.process", 2000, false),
                new FlameFrame(2, "org.hibernate.collection.spi.AbstractPersistentCollection.read", 1900, false),
                new FlameFrame(3, "org.hibernate.loader.Loader.load", 1800, false)));
        IntStream.range(0, 50).forEach(index -> frames.add(new FlameFrame(1, "shop.Job.step" + index, 20, true)));

        List<Profiles.HotMethod> rows = Profiles.hotMethods(frames);

        assertThat(rows)
                .startsWith(
                        new Profiles.HotMethod("Rendering a template: Hibernate loads lazily", 0, 1900),
                        new Profiles.HotMethod("Rendering a template", 0, 100));
        assertThat(rows).hasSizeLessThan(20);
        assertThat(rows.stream().mapToLong(Profiles.HotMethod::millis).sum()).isEqualTo(3000);
    }

    @Property(seed = "17", tries = 200)
    void mergingKeepsAllTimeInAnyOrder(
            @ForAll @Size(max = 8) List<@Size(min = 1, max = 5) List<@IntRange(max = 2) Integer>> stacks) {
        List<SampledStacks> samples = stacks.stream()
                .map(stack -> new SampledStacks(
                        20,
                        1,
                        IntStream.range(0, stack.size())
                                .mapToObj(depth -> new FlameFrame(depth, "m" + stack.get(depth), 20, false))
                                .toList()))
                .collect(Collectors.toCollection(ArrayList::new));

        List<FlameFrame> merged = Profiles.merge(samples);
        Collections.reverse(samples);

        assertThat(Profiles.merge(samples)).isEqualTo(merged);
        assertThat(merged.stream().mapToLong(FlameFrame::millis).sum())
                .isEqualTo(20L * stacks.stream().mapToInt(List::size).sum());
    }
}
