package dev.catbell.listener.profile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.api.startup.FlameFrame;
import dev.catbell.api.startup.StartActivity;
import dev.catbell.api.startup.StartAdvice;
import dev.catbell.api.startup.StartCause;
import dev.catbell.api.startup.StartPhase;
import dev.catbell.api.startup.StartProfile;
import dev.catbell.api.startup.WorkKind;
import dev.catbell.api.startup.WorkShare;
import dev.catbell.listener.host.ServerLog;
import dev.catbell.listener.stacks.Activity;
import dev.catbell.listener.stacks.ApplicationClasses;
import dev.catbell.listener.state.StateFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProfileTest {
    private static final ApplicationClasses SHOP = new ApplicationClasses(name -> name.startsWith("shop."));

    @Test
    void aLongStartKeepsItsWidestFramesAndCausesExactly() {
        SampleTotals totals = SimulatedStart.of(8000);

        assertThat(totals.causes().get(0))
                .isEqualTo(new StartCause("/shop", "shop.PriceImport.init", true, 20_000, 20_000, WorkKind.SLEEP));
        assertThat(totals.flameGraph())
                .hasSizeLessThanOrEqualTo(6000)
                .contains(
                        new FlameFrame(0, "/shop", 200_000, false),
                        new FlameFrame(1, "shop.PriceImport.init", 20_000, true));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        org.h2.Parser.parse org.springframework.jdbc.Template.query shop.Import.lambda$load$0 shop.Import.init | shop.Import.load | true | DATABASE
        com.unknown.Csv.read shop.Import.init | shop.Import.init | true | OTHER
        com.acme.Import.init org.springframework.beans.Factory.createBean shop.App.main | com.acme.Import.init | false | SPRING_BEANS
        org.hibernate.Binder.bind org.hibernate.Builder.build org.springframework.beans.Factory.createBean shop.App.main | org.hibernate.Builder.build | false | SPRING_BEANS
        java.lang.ClassLoader.loadClass org.springframework.context.Context.refresh shop.App.main | Spring | false | CLASS_LOADING
        java.util.zip.Inflater.inflate org.apache.catalina.startup.ContextConfig.processAnnotations | Tomcat | false | SCANNING
        """)
    void aStackIsAttributedToTheApplicationsInnermostMethod(String frames, String method, boolean own, WorkKind kind) {
        StackTraceElement[] stack = Stream.of(frames.split(" ", -1))
                .map(frame -> SimulatedStart.frame(
                        frame.substring(0, frame.lastIndexOf('.')), frame.substring(frame.lastIndexOf('.') + 1)))
                .toArray(StackTraceElement[]::new);

        assertThat(StackReading.of(stack, Activity.COMPUTING, SHOP))
                .isEqualTo(new StackReading(method, own, kind, false));
    }

    @Test
    void aStartIsJudgedByTheEarlierGoodOnes() {
        UsualStarts usual = new UsualStarts(
                List.of(profile(1, List.of(), 100_000, 20_000), profile(2, List.of("/shop"), 1000, 0)), List.of());

        assertThat(usual.whySlower(142_000, List.of(cause(58_000))))
                .isEqualTo("42 s slower than usual: PriceImport.init +38 s.");
        assertThat(usual.whySlower(142_000, List.of(cause(22_000)))).endsWith("with no single cause.");
        assertThat(usual.whySlower(110_000, List.of(cause(30_000)))).isEmpty();
        assertThat(LongStream.of(59_000, 61_000)
                        .mapToObj(millis -> usual.isStalled(
                                new StartActivity("/shop", "shop.PriceImport.init", WorkKind.SLEEP, millis))))
                .containsExactly(false, true);
    }

    @Test
    void adviceNeedsEvidence() {
        List<StartPhase> twoWebapps = List.of(
                new StartPhase("JVM", 0, 900), new StartPhase("/a", 900, 6000), new StartPhase("/b", 6900, 4000));

        assertThat(StartAdvisor.sequentialWebapps(twoWebapps, 2000, 2).map(StartAdvice::savingMillis))
                .contains(4000L);
        assertThat(StartAdvisor.sequentialWebapps(twoWebapps, 18_000, 2)).isEmpty();
        assertThat(StartAdvisor.smallHeap(1000, 10_000, 256L << 20)).isEmpty();
        assertThat(StartAdvisor.smallHeap(5000, 10_000, 256L << 20).map(StartAdvice::paste))
                .contains("-Xms512m -Xmx1024m");
        assertThat(StartAdvisor.tenants(60_000, " ")).isEmpty();
        assertThat(StartAdvisor.tenants(60_000, "junit, foo").map(StartAdvice::savingMillis))
                .contains(40_000L);
    }

    @Test
    void theStoreKeepsFiveStartsWhateverIsRedeployedAndSurvivesDamage(@TempDir Path state) throws IOException {
        List<FlameFrame> flames = List.of(new FlameFrame(0, "/shop", 7, false));
        try (StateFolder folder = new StateFolder(() -> state)) {
            ProfileStore store = new ProfileStore(folder, new ServerLog());
            LongStream.rangeClosed(1, 14)
                    .forEach(id -> store.add(profile(id, id <= 7 ? List.of() : List.of("/shop"), 1000, 10), flames));

            ProfileStore reopened = new ProfileStore(folder, new ServerLog());
            assertThat(reopened.profiles())
                    .isEqualTo(store.profiles())
                    .extracting(StartProfile::id)
                    .containsExactly(14L, 13L, 12L, 11L, 10L, 7L, 6L, 5L, 4L, 3L);
            assertThat(reopened.flameGraph(3)).contains(flames);

            byte[] file = Files.readAllBytes(state.resolve(ProfileStore.FILE));
            file[file.length / 2] ^= 1;
            Files.write(state.resolve(ProfileStore.FILE), file);
            assertThat(new ProfileStore(folder, new ServerLog()).profiles()).isEmpty();
        }
    }

    private static StartCause cause(long millis) {
        return new StartCause("/shop", "shop.PriceImport.init", true, millis, 0, WorkKind.OTHER);
    }

    private static StartProfile profile(long id, List<String> redeployed, long millis, long importMillis) {
        return new StartProfile(
                id,
                1,
                redeployed,
                millis,
                false,
                0,
                "",
                List.of(new StartPhase("JVM", 0, 1)),
                List.of(new WorkShare(WorkKind.OTHER, 2)),
                List.of(cause(importMillis)),
                List.of(new StartAdvice("a", "b", "c", "d", 3)));
    }
}
