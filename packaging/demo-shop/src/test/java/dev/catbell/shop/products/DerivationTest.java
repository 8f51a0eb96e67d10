package dev.catbell.shop.products;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.common.fields.FieldType;
import dev.catbell.common.fields.Levels;
import dev.catbell.occ.fields.FieldSelector;
import dev.catbell.shop.ShopTest;
import java.lang.management.ManagementFactory;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.management.JMException;
import javax.management.ObjectName;
import javax.management.openmbean.CompositeData;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DerivationTest extends ShopTest {
    private static final String SWITCH = "shop.fields.derivation";

    @Property(seed = "7", tries = 150)
    void aDerivedReplyEqualsAFullOneTrimmed(@ForAll("requests") String request, @ForAll boolean wholesale) {
        String customer = wholesale ? "wholesale" : "regular";
        HttpResponse<String> derived = as(customer, "GET", request, "");
        SHOP.overrides().put(SWITCH, "false");
        try {
            assertThat(derived.statusCode()).isEqualTo(200);
            assertThat(derived.body())
                    .isEqualTo(as(customer, "GET", request, "").body());
        } finally {
            undoChanges();
        }
    }

    /** Every field of the DTO takes part, so a new field without a rule fails the property. */
    @Provide
    Arbitrary<String> requests() {
        FieldType.Complex product = (FieldType.Complex)
                SHOP.bean(FieldSelector.class).select("BASIC", Product.class).type();
        Arbitrary<String> paths = Arbitraries.of(
                "/products/1000?fields=%s",
                "/products/1001?fields=%s",
                "/categories/lenses/products?fields=products(%s)",
                "/users/anonymous/carts/demo?fields=entries(product(%s))");
        return Combinators.combine(paths, listFor(product)).as(String::formatted);
    }

    private static Arbitrary<String> listFor(FieldType.Complex type) {
        List<Arbitrary<? extends String>> items = new ArrayList<>(List.of(Arbitraries.of(Levels.STANDARD)));
        for (String name : type.fieldNames()) {
            items.add(
                    type.typeOf(name) instanceof FieldType.Complex nested
                            ? Arbitraries.oneOf(
                                    Arbitraries.just(name), listFor(nested).map(list -> name + "(" + list + ")"))
                            : Arbitraries.just(name));
        }
        return Arbitraries.<String>oneOf(items).list().ofMinSize(1).ofMaxSize(4).map(list -> String.join(",", list));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/products/1001?fields=code,name,price(formattedValue),images(DEFAULT),baseProduct",
                "/basestores/electronics"
            })
    void derivationNeedsAtMostAThirdOfTheStatements(String request) {
        long derived = statementsFor(request);
        SHOP.overrides().put(SWITCH, "false");

        assertThat(derived).isBetween(1L, statementsFor(request) / 3);
    }

    @Test
    void addedAndCostlyFieldsComeWhenAskedFor() {
        assertThat(SHOP.get("/products/1001?fields=code,data_sheet(pages)").body())
                .isEqualTo("{\"code\":\"1001\",\"data_sheet\":{\"pages\":4}}");
        assertThat(json(SHOP.get("/basestores/electronics?fields=pointsOfService(name)"))
                        .path("pointsOfService"))
                .hasSize(2000);
    }

    @Test
    void jmxCountsOnlyThePopulatorsThatRan() throws JMException {
        Map<String, Long> before = callsByOption();

        SHOP.get("/products/1001?fields=data_sheet");

        before.merge("DATA_SHEET", 1L, Long::sum);
        before.merge("", 2L, Long::sum);
        assertThat(callsByOption()).isEqualTo(before);
        assertThat(attribute("Populators")).anySatisfy(row -> {
            assertThat(row.getAll(new String[] {"converter", "populator"}))
                    .containsExactly("productConfiguredPopulator", "DataSheetPopulator");
            assertThat((Long) row.get("nanos")).isPositive();
        });
        assertThat(attribute("OptionRules"))
                .extracting(rule -> rule.get("field") + "=" + Arrays.toString((String[]) rule.get("options")))
                .contains("images=[IMAGES, GALLERY]", "data_sheet=[DATA_SHEET]");
    }

    private static long statementsFor(String request) {
        SHOP.clearCaches();
        return SHOP.countQueries("", () -> SHOP.get(request));
    }

    private static Map<String, Long> callsByOption() throws JMException {
        return Arrays.stream(attribute("Populators"))
                .collect(
                        Collectors.toMap(row -> (String) row.get("option"), row -> (Long) row.get("calls"), Long::sum));
    }

    private static CompositeData[] attribute(String name) throws JMException {
        return (CompositeData[]) ManagementFactory.getPlatformMBeanServer()
                .getAttribute(new ObjectName("catbell:type=Populators,webapp=\"/occ\""), name);
    }
}
