package dev.catbell.client.fields.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catbell.api.fields.DtoLevels;
import dev.catbell.api.fields.FieldLevel;
import dev.catbell.client.fields.FieldsExplanation;
import dev.catbell.client.openapi.OpenApi;
import dev.catbell.common.fields.FieldSet;
import dev.catbell.common.fields.FieldType;
import dev.catbell.common.fields.FieldsException;
import dev.catbell.common.fields.OptionRules;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class FieldTreeTest {
    static final OpenApi DOCUMENT = OpenApi.parse("""
            openapi: 3.0.1
            components:
              schemas:
                Cart:
                  properties:
                    code: {type: string}
                    note: {type: string}
                    parent: {$ref: '#/components/schemas/Cart'}
                    product: {description: Wrapped, allOf: [{$ref: '#/components/schemas/Product'}]}
                    byStore: {type: object, additionalProperties: {$ref: '#/components/schemas/Product'}}
                    custom: {type: object}
                Product:
                  properties:
                    code: {type: string}
                    ean: {type: string}
                    stock: {type: integer}
                    reviews: {type: array, items: {$ref: '#/components/schemas/Cart'}}
            """, "api.yaml");

    private final List<String> warnings = new ArrayList<>();

    @Test
    void aLevelThatIsNotKnownIsOneRowThatOpensToWhatItMaySelect() {
        FieldTree tree = explain("FULL,code,product", LevelCatalog.STANDARD);

        assertThat(paths(tree)).containsExactly("code", "product", "product.code", "product.stock", "?FULL");
        assertThat(tree.options()).containsExactly("STOCK");
        assertThat(tree.possibleOptions()).containsExactly("REVIEW");
        assertThat(tree.notes()).anyMatch(note -> note.contains("assumed for Product"));
        List<FieldNode> possible = tree.rows().get(2).children();
        assertThat(possible)
                .allMatch(row -> row.kind() == FieldNode.Kind.POSSIBLE_FIELD)
                .extracting(FieldNode::name)
                .containsExactly("note", "parent", "product", "byStore", "custom");
        assertThat(possible.get(1).children()).extracting(FieldNode::name).contains("parent");
    }

    @Test
    void theLibrarysEntryPointKeepsSuchALevelAsABranch() {
        assertThat(FieldsExplanation.of("FULL,code", DOCUMENT.schema("Cart"), OptionRules.PRODUCT)
                        .tree())
                .extracting(FieldsExplanation.Branch::name)
                .containsExactly("code", "FULL");
    }

    @Test
    void aNameInUpperCaseIsRefusedOnlyWhereEveryMappingIsKnown() {
        assertThat(explain("FUL", LevelCatalog.STANDARD).warnings())
                .singleElement()
                .asString()
                .contains("Did you mean FULL?");
        LevelCatalog node = onNode(dto("/occ", "CartWsDTO", "MOBILE=code"));
        assertThat(paths(explain("MOBILE", node))).containsExactly("code");
        assertThatThrownBy(() -> explain("FUL", node)).isInstanceOf(FieldsException.class);
    }

    @Test
    void namesAreCheckedPastTheRecursionLimitAndInMapsButNotWhereTheDocumentIsSilent() {
        assertThatThrownBy(() -> explain("parent(parent(parent(parent(parent(cod)))))", LevelCatalog.STANDARD))
                .hasMessageContaining("Cart has no field cod");
        assertThatThrownBy(() -> explain("byStore(()(eam))", LevelCatalog.STANDARD))
                .hasMessageContaining("Did you mean ean?");
        FieldTree unchecked = explain("custom(anything)", LevelCatalog.STANDARD);
        assertThat(paths(unchecked)).containsExactly("custom", "custom.anything");
        assertThat(unchecked.warnings()).singleElement().asString().contains("not checked");
    }

    @Test
    void aMistakeInAMappingIsNotBlamedOnTheValue() {
        FieldTree tree = explain("FULL", onNode(dto("/occ", "CartWsDTO", "FULL=code,hidden", "FULL=note,")));

        assertThat(paths(tree)).containsExactly("code", "hidden", "?FULL");
        assertThat(tree.rows().get(1).remark()).contains("not in the document");
    }

    @Test
    void takesTheWebappThatFitsTheDocumentAndNamesNodesThatDiffer() {
        DtoLevels product = dto("/occ", "ProductWsDTO");
        Map<String, NodeLevels> byNode = new LinkedHashMap<>();
        byNode.put("backoffice", new NodeLevels(List.of(), ""));
        byNode.put(
                "api-1",
                new NodeLevels(
                        List.of(dto("/asm", "CartWsDTO", "FULL=note"), dto("/occ", "CartWsDTO", "FULL=code"), product),
                        ""));
        byNode.put("api-2", new NodeLevels(List.of(dto("/occ", "CartWsDTO", "FULL=code,note"), product), ""));

        assertThat(paths(explain("FULL", LevelCatalog.ofNodes(byNode, DOCUMENT, warnings::add))))
                .containsExactly("code");
        assertThat(warnings).singleElement().asString().startsWith("api-2 has other level mappings");
    }

    @Test
    void twoClassesThatFitOneSchemaLeaveItsLevelsUnknown() {
        DtoLevels cart = dto("/occ", "CartWsDTO", "FULL=code");

        assertThat(paths(explain("FULL", onNode(cart, dto("/occ", "Cart", "FULL=note")))))
                .containsExactly("?FULL");
        assertThat(paths(explain("FULL", onNode(cart, dto("/occ", "Cart", "FULL=wheels")))))
                .containsExactly("code");
    }

    @Test
    void aTreeThatExplodesIsCutShortWithAWarningAndFoldsToAFewScreens() {
        String links = IntStream.range(0, 20)
                .mapToObj(link -> "f" + link + ": {$ref: '#/definitions/Knot'}")
                .collect(Collectors.joining(", "));
        OpenApi knot = OpenApi.parse("swagger: '2.0'\ndefinitions: {Knot: {properties: {" + links + "}}}", "knot");
        LevelCatalog levels = LevelCatalog.ofNodes(
                Map.of("node", new NodeLevels(List.of(dto("/", "Knot")), "")), knot, warnings::add);

        FieldTree tree = FieldTree.of("FULL,f19(f19(f3))", knot.schema("Knot"), levels, OptionRules.NONE);

        assertThat(tree.warnings()).singleElement().asString().contains("50,000");
        assertThat(paths("", tree.rows(), tree.unfolded(FieldTree.SHORT_VIEW_ROWS)))
                .hasSizeLessThanOrEqualTo(FieldTree.SHORT_VIEW_ROWS)
                .contains("f19.f19.f3");
    }

    @Provide
    Arbitrary<String> values() {
        Arbitrary<String> item = Arbitraries.of(
                "BASIC",
                "DEFAULT",
                "FULL",
                "code",
                "parent",
                "product",
                "product(FULL)",
                "byStore(()(FULL))",
                "byStore");
        return Arbitraries.recursive(
                () -> item,
                inner -> Arbitraries.oneOf(item, inner.map(list -> "parent(" + list + ")"))
                        .list()
                        .ofMinSize(1)
                        .ofMaxSize(3)
                        .map(items -> String.join(",", items)),
                5);
    }

    /** {@link FieldSet} is what trims the replies of Catbell's own library. */
    @Property(seed = "13", tries = 100)
    void withEveryMappingKnownItSelectsWhatTheServerDoes(@ForAll("values") String value) {
        Map<String, Map<String, String>> mapped = Map.of(
                "Cart", Map.of("BASIC", "code", "DEFAULT", "BASIC,parent(DEFAULT),product"),
                "Product", Map.of("BASIC", "ean", "FULL", "BASIC,reviews(DEFAULT)"));
        LevelCatalog node = onNode(mapped.entrySet().stream()
                .map(type -> dto(
                        "/occ",
                        type.getKey(),
                        type.getValue().entrySet().stream()
                                .map(Object::toString)
                                .toArray(String[]::new)))
                .toArray(DtoLevels[]::new));

        assertThat(paths(explain(value, node)))
                .containsExactlyElementsOf(FieldSet.of(value, MappedType.of(DOCUMENT.schema("Cart"), mapped))
                        .paths());
    }

    private record MappedType(FieldType.Complex schema, Map<String, Map<String, String>> mapped)
            implements FieldType.Complex {
        static FieldType of(FieldType type, Map<String, Map<String, String>> mapped) {
            if (type instanceof FieldType.MapOf map) {
                return new FieldType.MapOf(map.key(), of(map.value(), mapped));
            }
            return type instanceof FieldType.Complex complex ? new MappedType(complex, mapped) : type;
        }

        @Override
        public String name() {
            return schema.name();
        }

        @Override
        public Set<String> fieldNames() {
            return schema.fieldNames();
        }

        @Override
        public FieldType typeOf(String fieldName) {
            return of(schema.typeOf(fieldName), mapped);
        }

        @Override
        public Map<String, String> levels() {
            return mapped.getOrDefault(name(), Map.of());
        }
    }

    static FieldTree explain(String value, LevelCatalog levels) {
        return FieldTree.of(value, DOCUMENT.schema("Cart"), levels, OptionRules.PRODUCT);
    }

    /** Every row as a dotted path, with a ? before a level that is not known. */
    static List<String> paths(FieldTree tree) {
        return paths("", tree.rows(), tree.unfolded(FieldTree.MAX_ROWS));
    }

    private static List<String> paths(String prefix, List<FieldNode> rows, Set<FieldNode> unfolded) {
        List<String> paths = new ArrayList<>();
        for (FieldNode row : rows) {
            paths.add(prefix + (row.kind() == FieldNode.Kind.UNKNOWN_LEVEL ? "?" : "") + row.name());
            if (unfolded.contains(row)) {
                paths.addAll(paths(prefix + row.name() + ".", row.children(), unfolded));
            }
        }
        return paths;
    }

    private LevelCatalog onNode(DtoLevels... classes) {
        return LevelCatalog.ofNodes(Map.of("node", new NodeLevels(List.of(classes), "")), DOCUMENT, warnings::add);
    }

    private static DtoLevels dto(String webapp, String name, String... levels) {
        List<FieldLevel> mapped = Stream.of(levels)
                .map(level -> level.split("=", 2))
                .map(parts -> new FieldLevel(parts[0], parts[1]))
                .toList();
        return new DtoLevels(webapp, "com.shop." + name, name, mapped, List.of());
    }
}
