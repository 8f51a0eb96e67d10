package dev.catbell.listener.actions;

import dev.catbell.api.actions.Action;
import dev.catbell.common.CatbellException;
import dev.catbell.common.text.Spelling;
import dev.catbell.listener.host.MBeans;
import java.lang.management.ManagementFactory;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.management.JMException;
import javax.management.ObjectName;
import org.jspecify.annotations.Nullable;

/** One operation of an application's MBean. */
record CustomAction(
        String name, String description, ObjectName mbean, String operation, List<ActionParameter> parameters) {
    Action describe() {
        return new Action(
                name,
                description,
                parameters.stream().map(ActionParameter::field).toList());
    }

    CustomAction renamed(String newName) {
        return new CustomAction(newName, description, mbean, operation, parameters);
    }

    /** Sorts {@code FIELD=VALUE} texts by the field that they name, in any letter case. */
    Map<String, String> fieldsOf(List<String> assignments) {
        List<String> names =
                parameters.stream().map(parameter -> parameter.field().name()).toList();
        Map<String, String> given = new LinkedHashMap<>();
        for (String assignment : assignments) {
            String[] parts = String.valueOf(assignment).split("=", 2);
            if (parts.length < 2) {
                throw new CatbellException(
                        "Give each field as FIELD=VALUE. The fields of " + name + " are " + names + ".");
            }
            String field = names.stream()
                    .filter(parts[0].strip()::equalsIgnoreCase)
                    .findFirst()
                    .orElseThrow(() -> new CatbellException(name + " has no field '" + parts[0] + "'; its fields are "
                            + names + "." + Spelling.didYouMean(parts[0], names)));
            if (given.put(field, parts[1]) != null) {
                throw new CatbellException("The field " + field + " is given twice. Give it once.");
            }
        }
        return given;
    }

    @Nullable
    Object[] arguments(Map<String, String> fields) {
        return parameters.stream()
                .map(parameter -> parameter.value(fields.get(parameter.field().name())))
                .toArray();
    }

    /** Runs it with its application's class loader on the thread. */
    @Nullable
    Object invoke(@Nullable Object[] arguments) throws JMException {
        Thread thread = Thread.currentThread();
        ClassLoader previous = thread.getContextClassLoader();
        thread.setContextClassLoader(MBeans.loader(mbean).orElse(previous));
        try {
            String[] signature = parameters.stream()
                    .map(parameter -> parameter.type().getName())
                    .toArray(String[]::new);
            return ManagementFactory.getPlatformMBeanServer().invoke(mbean, operation, arguments, signature);
        } finally {
            thread.setContextClassLoader(previous);
        }
    }
}
