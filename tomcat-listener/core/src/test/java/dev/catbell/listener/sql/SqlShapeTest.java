package dev.catbell.listener.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SqlShapeTest {
    private static final String VALUE = "Z4711Z";
    private static final List<String> TRAPS = List.of(
            "'", "\"", "`", "\\", "\\\\", "$$", "$a$", "--", "-- ", "/*", "*/", "#", "//", "[", "]", "(", ")", ",", ";",
            "\n", "\r", " ", "?", "é");

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            H2         | SELECT  a, b FROM t WHERE c = 'x' AND d > -1.5e+3 /* why */ LIMIT 5;  | SELECT a, b FROM t WHERE c = ? AND d > ? LIMIT ?
            H2         | select * from t where id in (1, 2,3) or id in ( ? )                   | select * from t where id in (…) or id in (…)
            H2         | insert into t (a, b) values (1, 'x'), (2, null), (3, true)            | insert into t (a, b) values (…)
            H2         | insert into t values (?, now()), (?, now())                           | insert into t values (?, now())
            H2         | select lower(?), t1.c2 from "Order" t1 where (a, b) in ((1,2),(3,4))  | select lower(?), t1.c2 from "Order" t1 where (a, b) in ((…))
            POSTGRESQL | select $1::text, $x$it's$x$, array['a','b'] from t                    | select ?::text, ?, array[…] from t
            POSTGRESQL | select a from t where b like ? escape '\\' order by a                 | select a from t where b like ? escape ? order by a
            POSTGRESQL | select E'a\\'b', c from t                                             | select …
            MYSQL      | select `a b`, "text", _utf8'x', 0xFF from t # note                    | select `a b`, ?, ?, ? from t
            SQL_SERVER | select [a], N'x', $12.50 from #t                                      | select [a], ?, ? from #t
            ORACLE     | select q'[it's]' from dual                                            | select …
            STANDARD   | {call shop.note(?, 'x')}                                              | {call shop.note(…)}
            STANDARD   | create user bob password hunter2                                      | create user …
            UNKNOWN    | set app.tenant = acme                                                 | set app.tenant = …
            UNKNOWN    | select 1; alter user bob identified by hunter2                        | select ? …
            """)
    void aStatementKeepsItsShape(Dialect dialect, String sql, String shape) {
        assertThat(SqlShape.of(sql, dialect)).isEqualTo(shape);
    }

    @Test
    void aHugeListTakesNoMoreRoomThanASmallOne() {
        String list = IntStream.range(0, 500_000).mapToObj(Integer::toString).collect(Collectors.joining(", "));

        assertThat(SqlShape.of("select a from t where b in (" + list + ") order by a", Dialect.H2))
                .isEqualTo("select a from t where b in (…) order by a");
    }

    /** A database is given any of its own kinds of literal and comment. Catbell knows which it is, or does not. */
    @Property(seed = "1", tries = 20_000)
    void noPlantedValueIsLeft(@ForAll Dialect database, @ForAll boolean known, @ForAll long seed) {
        Random random = new Random(seed);
        Dialect speaks = database == Dialect.UNKNOWN ? Dialect.STANDARD : database;
        boolean backslashes = speaks.mayEscapeWithBackslash() && random.nextBoolean();
        StringBuilder sql = new StringBuilder("select a from t where b = 1");
        for (int part = random.nextInt(4); part >= 0; part--) {
            sql.append(random.nextBoolean() ? " or c = " : " or c =").append(hidden(speaks, backslashes, random));
        }

        assertThat(SqlShape.of(sql.toString(), known ? speaks : Dialect.UNKNOWN))
                .as(sql.toString())
                .doesNotContain("4711")
                .startsWith("select a from t");
    }

    private static String hidden(Dialect dialect, boolean backslashes, Random random) {
        StringBuilder planted = new StringBuilder(VALUE);
        for (int trap = random.nextInt(4); trap > 0; trap--) {
            planted.append(TRAPS.get(random.nextInt(TRAPS.size()))).append(random.nextBoolean() ? VALUE : "");
        }
        String text = planted.toString();
        List<String> forms = new ArrayList<>(List.of(
                quoted(text, "'", backslashes, random),
                "N" + quoted(text, "'", backslashes, random),
                "4711",
                "-0.4711e5",
                "x'4711'",
                "1 -- " + text.replaceAll("[\r\n]", "") + "\n",
                "1 /* " + text.replace("*", "") + " */"));
        switch (dialect) {
            case POSTGRESQL ->
                forms.addAll(List.of(
                        "E" + quoted(text, "'", true, random),
                        "$t$" + text + "$t$",
                        "$$" + text.replace("$", "") + "$$",
                        "1 /* /* a */ " + VALUE + " */",
                        "array[" + forms.get(0) + "]"));
            case MYSQL ->
                forms.addAll(List.of(
                        quoted(text, "\"", backslashes, random),
                        "1 # " + text.replace("\n", "") + "\n",
                        "5--" + forms.get(0),
                        "1 /*! + " + forms.get(0) + " */",
                        "0x4711"));
            case H2 ->
                forms.addAll(List.of(
                        "$$" + text.replace("$", "") + "$$",
                        "1 // " + text.replaceAll("[\r\n]", "") + "\n",
                        "[it's] + " + forms.get(0)));
            case ORACLE -> forms.addAll(List.of("q'{" + text + "}'", "nq'!" + text + "!'"));
            case SQL_SERVER ->
                forms.addAll(List.of(
                        "$4711.5",
                        "[it's] + " + forms.get(0),
                        "[a]]'b] + " + forms.get(0),
                        "1 /* /* a */ " + VALUE + " */"));
            default -> {}
        }
        return forms.get(random.nextInt(forms.size()));
    }

    private static String quoted(String text, String quote, boolean backslashes, Random random) {
        String escaped = backslashes ? text.replace("\\", "\\\\") : text;
        return quote
                + escaped.replace(quote, backslashes && random.nextBoolean() ? "\\" + quote : quote + quote)
                + quote;
    }
}
