package dev.catbell.client.fields.internal;

import static dev.catbell.client.fields.internal.FieldTreeTest.explain;
import static dev.catbell.client.fields.internal.FieldTreeTest.paths;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpringXmlLevelsTest {
    private static final String OWN_CART = "com.shop.CartWsDTO";
    private static final String SAP = "de.hybris.platform.dto.";

    @TempDir
    Path root;

    private final List<String> warnings = new ArrayList<>();

    @ParameterizedTest
    @ValueSource(strings = {"""
        <bean class='de.hybris.platform.webservicescommons.mapping.config.FieldSetLevelMapping'>
          <description>Carts</description>
          <property name='dtoClass'><value> com.shop.CartWsDTO </value></property>
          <property name='levelMapping'><map><entry><key><value>FULL</value></key><value>code,
              note</value></entry></map></property>
        </bean>""", """
        <bean parent='fieldSetLevelMapping' p:dtoClass='com.shop.CartWsDTO' p:levelMapping-ref='levels'/>
        <alias name='cartLevels' alias='levels'/>
        <util:map id='cartLevels'><entry key='FULL' value='code,note'/></util:map>""", """
        <beans><bean parent='fieldSetLevelMapping' p:dtoClass='com.shop.CartWsDTO'>
          <property name='levelMapping'><props><prop key='FULL'>code,note</prop></props></property>
        </bean></beans>"""})
    void readsEachWayOfWritingAMapping(String beans) throws IOException {
        assertThat(paths(explain("FULL", read(write("a.xml", beans))))).containsExactly("code", "note");
        assertThat(warnings).isEmpty();
    }

    @Test
    void appendsBeansAcrossImportsAndLetsALaterOneReplaceItsNamesake() throws IOException {
        write("base.xml", bean("one", OWN_CART, "FULL=custom") + bean("two", OWN_CART, "FULL=note"));
        Path main = write(
                "main.xml",
                "<import resource='base.xml'/><import resource='main.xml'/><import resource='classpath:x.xml'/>"
                        + bean("one", OWN_CART, "FULL=code"));

        assertThat(paths(explain("FULL", read(main)))).containsExactly("code", "note");
        assertThat(warnings).singleElement().asString().contains("classpath:x.xml", "not read");
    }

    @Test
    void aProjectsMappingForAClassOfSapsIsOnlyAPartUntilSapsOwnAreRead() throws IOException {
        Path project = write(
                "project.xml",
                bean("cart", SAP + "CartWsDTO", "FULL=product") + bean("product", SAP + "ProductWsDTO", "BASIC=ean"));
        Path saps = write(
                "sap.xml",
                Stream.of("Cart", "Product", "Price", "Stock", "Image", "Category")
                        .map(type -> bean(type, SAP + type + "WsDTO", "BASIC=code", "DEFAULT=code", "FULL=code"))
                        .collect(Collectors.joining()));

        assertThat(paths(explain("FULL", read(project))))
                .containsExactly("product", "product.code", "product.stock", "product.ean", "?FULL");
        assertThat(paths(explain("FULL", read(saps, project))))
                .containsExactly("code", "product", "product.code", "product.ean");
    }

    @Test
    void whatOnlySpringCanWorkOutStaysUnknown() throws IOException {
        Path file = write(
                "a.xml",
                bean("a", OWN_CART, "FULL=${cart.fields}") + "<beans profile='b2b'>" + bean("b", OWN_CART, "FULL=note")
                        + "</beans>");

        assertThat(paths(explain("FULL,BASIC", read(file)))).containsExactly("?FULL", "?BASIC");
        assertThat(warnings).singleElement().asString().contains("profile 'b2b'");
    }

    @Test
    void ofAnInstallationOnlyTheEnabledExtensionsCountAndABrokenFileCostsOnlyItself() throws IOException {
        Files.createDirectories(root.resolve("hybris/bin/platform"));
        for (String name : List.of("code", "note")) {
            String folder = "hybris/bin/custom/" + name;
            write(folder + "/resources/occ/v2/web-spring.xml", bean(name, OWN_CART, "FULL=" + name));
            Files.writeString(
                    root.resolve(folder + "/extensioninfo.xml"),
                    "<extensioninfo><extension name='" + name + "'/></extensioninfo>");
        }
        write("hybris/bin/custom/code/resources/broken.xml", "<bean parent='fieldSetLevelMapping'");
        Files.writeString(
                Files.createDirectories(root.resolve("hybris/config")).resolve("localextensions.xml"),
                "<hybrisconfig><extensions><extension name='code'/></extensions></hybrisconfig>");

        assertThat(paths(explain("FULL", read(root)))).containsExactly("code");
        assertThat(warnings).singleElement().asString().contains("broken.xml is not valid XML");
    }

    @Test
    void refusesAFileWithoutMappingsAndReadsNoOtherFileThroughAnEntity() throws IOException {
        Path empty = write("empty.xml", "");
        Path other = Files.writeString(root.resolve("other.txt"), "m4rk3r");
        Path entity = Files.writeString(
                root.resolve("entity.xml"),
                "<!DOCTYPE beans [<!ENTITY e SYSTEM '" + other.toUri() + "'>]><beans>&e;</beans>");

        assertThatThrownBy(() -> read(empty)).hasMessageContaining("no bean with parent");
        assertThatThrownBy(() -> read(entity)).hasMessageContaining("not valid XML");
    }

    private LevelCatalog read(Path... paths) {
        return LevelCatalog.ofFiles(List.of(paths), Map.of(), warnings::add);
    }

    private static String bean(String id, String dtoClass, String... levels) {
        String entries = Stream.of(levels)
                .map(level -> "<entry key='" + level.replace("=", "' value='") + "'/>")
                .collect(Collectors.joining());
        return "<bean id='%s' parent='fieldSetLevelMapping'><property name='dtoClass' value='%s'/><property name='levelMapping'><map>%s</map></property></bean>"
                .formatted(id, dtoClass, entries);
    }

    private Path write(String file, String beans) throws IOException {
        Files.createDirectories(root.resolve(file).getParent());
        return Files.writeString(root.resolve(file), """
                <beans xmlns='http://www.springframework.org/schema/beans'
                       xmlns:p='http://www.springframework.org/schema/p'
                       xmlns:util='http://www.springframework.org/schema/util'>%s</beans>
                """.formatted(beans), StandardCharsets.UTF_16);
    }
}
