package dev.catbell.gui.palette;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catbell.client.changes.Edit;
import dev.catbell.client.changes.Term;
import dev.catbell.client.nodes.Target;
import dev.catbell.common.CatbellException;
import dev.catbell.common.logging.LogLevel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InstructionParserTest {
    private static final List<String> GROUPS = List.of("storefront", "api", "Backoffice");

    private final InstructionParser parser = new InstructionParser(GROUPS, List.of("shop-1", "shop-2"));

    @Property(seed = "7", tries = 300)
    void theOrderCaseAndSpacingOfTheRestDoNotMatter(
            @ForAll LogLevel level,
            @ForAll("loggers") String logger,
            @ForAll("groups") Set<String> groups,
            @ForAll @IntRange(min = 1, max = 999) int minutes,
            @ForAll Random random) {
        List<String> rest = new ArrayList<>(groups);
        rest.addAll(List.of(minutes + "m", "on", "for"));
        Collections.shuffle(rest, random);
        String text = Stream.concat(
                        Stream.of(anyCase(level.name(), random), logger),
                        rest.stream().map(word -> anyCase(word, random)))
                .map(word -> " ".repeat(random.nextInt(3)) + word)
                .collect(Collectors.joining(" "));

        Instruction.Direct parsed = (Instruction.Direct) parser.parse(text).orElseThrow();

        assertThat(parsed.edit()).isEqualTo(Edit.log(logger, level.name()));
        assertThat(parsed.term()).isEqualTo(Term.of(Duration.ofMinutes(minutes)));
        assertThat(parsed.target().map(Target::groups).orElse(List.of())).containsExactlyInAnyOrderElementsOf(groups);
    }

    @Property(seed = "7", tries = 300)
    void aQuotedValueArrivesUnchanged(@ForAll("values") String value) {
        assertThat(parser.parse("set a.b=\"" + value + "\" keep"))
                .contains(new Instruction.Direct(Edit.config("a.b", value), Optional.empty(), Term.KEPT));
    }

    @Property(seed = "7", tries = 1000)
    void anyTextIsReadOrRefusedInWords(@ForAll("noise") String text) {
        try {
            parser.parse(text)
                    .ifPresent(instruction -> assertThat(instruction.subject()).isNotBlank());
        } catch (CatbellException refusal) {
            assertThat(refusal.getMessage()).matches("(?s).+[.?]");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fine com.shop               | com.shop at DEBUG | selection  | for 30 min
            warn ROOT all until restart | root at WARN      | all nodes  | until restart
            set mail.host smtp shop-2   | mail.host = smtp  | shop-2     | until restart
            set mail.host= api,storefront | mail.host = (empty) | groups api, storefront | until restart
            set db.password=hush 1h     | db.password = ******** | selection | for 1 h
            unset mail.host keep        | mail.host unset   | selection  | until undone
            disable getCart backoffice  | getCart disabled  | group Backoffice | until restart
            """)
    void reads(String text, String subject, String target, String term) {
        Instruction parsed = parser.parse(text).orElseThrow();
        assertThat(List.of(
                        parsed.subject(),
                        parsed.target().map(Target::describe).orElse("selection"),
                        parsed.term().toString()))
                .containsExactly(subject, target, term);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            debug                   | a logger
            set key                 | a value
            set key="two words      | Close the quote
            debug a 5m 10m          | one lifetime
            debug a api shop-1      | groups, or nodes
            set key=two words       | is no group
            debug a 0m              | is no group
            """)
    void refuses(String text, String remedy) {
        assertThatThrownBy(() -> parser.parse(text)).hasMessageContaining(remedy);
    }

    @Provide
    Arbitrary<String> loggers() {
        return Arbitraries.strings().alpha().withChars('.', '$').ofMinLength(1).ofMaxLength(30);
    }

    @Provide
    Arbitrary<Set<String>> groups() {
        return Arbitraries.subsetOf(GROUPS);
    }

    @Provide
    Arbitrary<String> values() {
        return Arbitraries.strings().excludeChars('"', '*').ofMaxLength(30);
    }

    @Provide
    Arbitrary<String> noise() {
        return Arbitraries.oneOf(
                        Arbitraries.of("set", "debug", "disable", "unset", "=", "\"", "\"\"", ",", "api", "15m", "all"),
                        Arbitraries.strings().ofMaxLength(5))
                .list()
                .ofMaxSize(6)
                .map(words -> String.join(" ", words));
    }

    private static String anyCase(String word, Random random) {
        return random.nextBoolean() ? word.toUpperCase(Locale.ROOT) : word.toLowerCase(Locale.ROOT);
    }
}
