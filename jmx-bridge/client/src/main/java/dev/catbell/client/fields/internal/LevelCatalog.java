package dev.catbell.client.fields.internal;

import dev.catbell.api.fields.DtoLevels;
import dev.catbell.api.fields.FieldLevel;
import dev.catbell.client.changes.ChangeText;
import dev.catbell.client.openapi.OpenApi;
import dev.catbell.common.CatbellException;
import dev.catbell.common.fields.FieldType;
import dev.catbell.common.fields.Levels;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The level mappings at hand, and how far they can be trusted to be all that the server has. Immutable. */
public final class LevelCatalog {
    /** No mappings of the project: only SAP's standard ones for Product, Price, Stock, Image and Category. */
    public static final LevelCatalog STANDARD = new LevelCatalog(List.of(), Coverage.NONE, "");

    private final Map<String, List<DtoLevels>> bySchema;
    private final Coverage coverage;
    private final String origin;

    private enum Coverage {
        /** No source was asked. */
        NONE,
        /** Nodes were asked, and had none. */
        NONE_ON_NODES,
        /** Every mapping of a running webapp, so a class without one has none. */
        NODE,
        /** Files that include SAP's own mappings. */
        FILES_WITH_SAPS,
        /** A project's files alone. The server appends them to SAP's own mappings. */
        FILES_WITHOUT_SAPS
    }

    private LevelCatalog(Collection<DtoLevels> classes, Coverage coverage, String origin) {
        this.bySchema = classes.stream().collect(Collectors.groupingBy(dto -> comparable(dto.schema())));
        this.coverage = coverage;
        this.origin = origin;
    }

    /** The mappings of the first node that has any, in the webapp whose classes fit the document best. */
    public static LevelCatalog ofNodes(Map<String, NodeLevels> byNode, OpenApi document, Consumer<String> warnings) {
        Set<String> schemas =
                document.schemaNames().stream().map(LevelCatalog::comparable).collect(Collectors.toSet());
        LevelCatalog chosen = new LevelCatalog(List.of(), Coverage.NONE_ON_NODES, "");
        Set<Set<?>> first = Set.of();
        for (Map.Entry<String, NodeLevels> node : byNode.entrySet()) {
            List<DtoLevels> classes = bestWebapp(node.getValue().classes(), schemas);
            Set<Set<?>> mappings = classes.stream()
                    .<Set<?>>map(dto -> Set.of(dto.dtoClass(), Set.copyOf(dto.levels())))
                    .collect(Collectors.toSet());
            if (!node.getValue().problem().isEmpty()) {
                warnings.accept(node.getKey() + ": " + node.getValue().problem());
            } else if (first.isEmpty() && !classes.isEmpty()) {
                first = mappings;
                chosen = new LevelCatalog(classes, Coverage.NODE, classes.get(0).webapp() + " on " + node.getKey());
            } else if (!classes.isEmpty() && !mappings.equals(first)) {
                warnings.accept(node.getKey() + " has other level mappings than " + chosen.origin
                        + ". Choose that node alone to see its answer.");
            }
        }
        return chosen;
    }

    /**
     * The mappings in Spring XML files, and in the files below folders.
     *
     * @param variables this process's environment, which can move an installation's config folder
     * @throws CatbellException if a named file cannot be read, or no mapping is found
     */
    public static LevelCatalog ofFiles(List<Path> paths, Map<String, String> variables, Consumer<String> warnings) {
        SpringBeans beans = new SpringBeans();
        new SpringXmlFiles(variables, warnings).read(paths, beans::add);
        List<DtoLevels> classes = beans.levelMappings(warnings);
        String named = paths.stream().map(Path::toString).collect(Collectors.joining(", "));
        if (classes.isEmpty()) {
            throw new CatbellException("There is no bean with parent=\"fieldSetLevelMapping\" in " + named
                    + ". Name the Spring XML files that map the levels, or a folder that holds them.");
        }
        return new LevelCatalog(
                classes,
                includesSapsOwn(classes) ? Coverage.FILES_WITH_SAPS : Coverage.FILES_WITHOUT_SAPS,
                named + " (" + ChangeText.count(classes.size(), "type") + ")");
    }

    /** Where the project's mappings come from; empty if there are none. */
    public String origin() {
        return origin;
    }

    /** One sentence on why some levels are not known, and on what would tell them. */
    String whyUnknown() {
        return switch (coverage) {
            case NONE ->
                "An OpenAPI document does not say what a level stands for. A running node does, and so do the Spring"
                        + " XML files of the installation.";
            case NONE_ON_NODES ->
                "The nodes reported no level mappings for this document. The Spring XML files of the installation"
                        + " have them.";
            case NODE -> "Their schemas could not be matched to exactly one DTO class on the node.";
            case FILES_WITH_SAPS -> "The files do not map those levels. A running node has every mapping.";
            case FILES_WITHOUT_SAPS ->
                "The server adds SAP's own mappings to those in the files. A running node has both, and so has a"
                        + " folder with the platform unpacked in it.";
        };
    }

    TypeLevels levelsOf(FieldType.Complex type) {
        TypeLevels levels = new TypeLevels();
        if (type.hasAllLevels()) {
            return levels.addOwn(type).exhaustive(type, type.declaredFieldNames());
        }
        Optional<DtoLevels> found = classOf(type);
        if (found.isEmpty()) {
            return levels.addOwn(type);
        }
        DtoLevels dto = found.get();
        if (coverage == Coverage.NODE) {
            List<String> declared = type.fieldNames().stream()
                    .filter(name -> !dto.inheritedFields().contains(name))
                    .toList();
            return levels.add(dto.levels()).exhaustive(type, declared);
        }
        if (coverage == Coverage.FILES_WITHOUT_SAPS && isSaps(dto)) {
            levels.addOwn(type).lackingSapsPart();
        }
        return levels.add(dto.levels());
    }

    /** Of several classes with the schema's name, only one whose mappings fit its fields can be meant. */
    private Optional<DtoLevels> classOf(FieldType.Complex type) {
        List<DtoLevels> named = bySchema.getOrDefault(comparable(type.name()), List.of());
        List<DtoLevels> fitting = named.size() <= 1
                ? named
                : named.stream().filter(dto -> fits(dto, type)).toList();
        return fitting.size() == 1 ? Optional.of(fitting.get(0)) : Optional.empty();
    }

    private static boolean fits(DtoLevels dto, FieldType.Complex type) {
        TypeLevels levels = new TypeLevels().add(dto.levels());
        return levels.names().stream()
                .flatMap(level -> levels.items(level).stream())
                .allMatch(
                        item -> levels.isLevel(item.name()) || type.fieldNames().contains(item.name()));
    }

    private static List<DtoLevels> bestWebapp(List<DtoLevels> classes, Set<String> schemas) {
        return classes.stream()
                .filter(dto -> schemas.contains(comparable(dto.schema())))
                .collect(Collectors.groupingBy(DtoLevels::webapp, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .max(Comparator.comparingInt(List::size))
                .orElse(List.of());
    }

    /** A project appends to a level here and there. Only SAP maps all three levels of all five standard types. */
    private static boolean includesSapsOwn(List<DtoLevels> classes) {
        return Stream.of("product", "price", "stock", "image", "category")
                .allMatch(schema -> classes.stream()
                        .filter(dto -> comparable(dto.schema()).equals(schema))
                        .anyMatch(dto -> dto.levels().stream()
                                .map(FieldLevel::name)
                                .toList()
                                .containsAll(Levels.STANDARD)));
    }

    private static boolean isSaps(DtoLevels dto) {
        return dto.dtoClass().startsWith("de.hybris.") || dto.dtoClass().startsWith("com.sap.");
    }

    private static String comparable(String schemaOrClass) {
        return schemaOrClass.toLowerCase(Locale.ROOT).replaceFirst("(ws)?dto$", "");
    }
}
