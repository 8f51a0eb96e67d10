package dev.catbell.listener.fields;

import dev.catbell.api.MBeanNames;
import dev.catbell.api.fields.DtoLevels;
import dev.catbell.api.fields.FieldOptions;
import dev.catbell.api.fields.FieldsMXBean;
import dev.catbell.api.fields.PopulatorStatements;
import dev.catbell.api.fields.PopulatorTiming;
import dev.catbell.listener.host.MBeans;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.host.ServerLog;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import javax.management.ObjectName;
import javax.management.openmbean.CompositeData;

/** {@code catbell:type=Fields}: each webapp's level mappings, and what Catbell's Spring library registers there. */
public final class FieldsService implements FieldsMXBean {
    private final Scopes scopes;
    private final ServerLog log;

    public FieldsService(Scopes scopes, ServerLog log) {
        this.scopes = scopes;
        this.log = log;
    }

    @Override
    public List<DtoLevels> getLevelMappings() {
        return log.gather("read the level mappings", scopes.webapps(), WebappLevels::of);
    }

    @Override
    public List<PopulatorTiming> getPopulators() {
        return rows(
                "Populators",
                (webapp, row) -> new PopulatorTiming(
                        webapp,
                        text(row, "converter"),
                        text(row, "option"),
                        text(row, "populator"),
                        ((Number) row.get("calls")).longValue(),
                        ((Number) row.get("nanos")).longValue()));
    }

    @Override
    public List<PopulatorStatements> getPopulatorStatements() {
        return rows(
                "Statements",
                (webapp, row) -> new PopulatorStatements(
                        text(row, "converter"),
                        text(row, "option"),
                        text(row, "populator"),
                        ((Number) row.get("calls")).longValue(),
                        ((Number) row.get("statements")).longValue()));
    }

    @Override
    public List<FieldOptions> getOptionRules() {
        return rows(
                "OptionRules",
                (webapp, row) -> new FieldOptions(webapp, text(row, "field"), List.of((String[]) row.get("options"))));
    }

    private static <T> List<T> rows(String attribute, BiFunction<String, CompositeData, T> convert) {
        List<T> rows = new ArrayList<>();
        for (ObjectName name : MBeans.names(MBeanNames.DOMAIN + ":type=Populators,*")) {
            String webapp = Scope.nameOf(MBeans.key(name, "webapp").orElse(""));
            if (MBeans.attribute(name, attribute).orElse(null) instanceof CompositeData[] table) {
                Stream.of(table).forEach(row -> rows.add(convert.apply(webapp, row)));
            }
        }
        return rows;
    }

    private static String text(CompositeData row, String column) {
        return Objects.toString(row.get(column), "");
    }
}
