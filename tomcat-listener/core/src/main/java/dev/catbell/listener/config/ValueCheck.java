package dev.catbell.listener.config;

import dev.catbell.api.changes.Change;
import dev.catbell.common.CatbellException;
import dev.catbell.common.config.RelaxedNames;
import dev.catbell.common.secrets.Secrets;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.SpringContext;
import java.lang.annotation.Annotation;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a value with which an application would not start again. It asks the application's own converters, and its
 * messages never repeat the value, which may be a secret.
 */
final class ValueCheck {
    private static final String BINDER = "org.springframework.boot.context.internalConfigurationPropertiesBinder";

    private static final int MOST_CHOICES = 12;

    private final ChangedKey key;
    private final SpringContext spring;
    private final Scope scope;
    private final Function<String, Optional<PropertyChain.Match>> lookUp;

    ValueCheck(ChangedKey key) {
        this.key = key;
        spring = key.store().spring();
        scope = spring.scope();
        Change change = key.change();
        Set<String> changed = key.context().spellingsOf(change.key());
        lookUp = name -> changed.contains(name)
                ? Optional.ofNullable(change.value())
                        .map(text -> new PropertyChain.Match(text, "", false))
                        .or(() -> key.store().whenUnset(name))
                : key.store().match(name);
    }

    /** Throws a {@link CatbellException} with the reason. */
    void run(LiveCounterparts counterparts) {
        Optional<String> value = lookUp.apply(key.name()).map(match -> resolve(match.text()));
        // These are filled in only as the application reads them.
        if (value.filter(text -> text.contains("${random.")).isPresent()) {
            return;
        }
        for (ValueHolders.Holder holder : key.holders()) {
            if (holder.way() == ValueHolders.Way.PLACEHOLDER) {
                checkPlaceholders(holder);
            }
        }
        value.ifPresent(text -> {
            counterparts.check(key, text);
            if (key.store().isBoot()) {
                checkBindings(text);
            }
        });
    }

    private void checkBindings(String text) {
        boolean bound = false;
        for (ValueHolders.Holder holder :
                key.context().holders().below(key.name()).keySet()) {
            Optional<Object> binding = ValueHolders.bean(spring, holder)
                    .flatMap(bean -> ValueHolders.binding(spring, holder.bean(), bean));
            Optional<BoundProperty> property = key.context().holders().property(spring, holder, key.name());
            if (binding.isPresent() && property.isPresent()) {
                bound = true;
                checkCycle(text);
                Object converted = convert(holder.label(), text, property.get());
                validate(holder, binding.get(), property.get(), converted);
            } else if (binding.isPresent()
                    && !Reflect.is(Reflect.get(binding.get(), "getAnnotation"), "ignoreUnknownFields")) {
                throw new CatbellException(holder.label() + " has no such property, and allows no unknown ones.");
            }
        }
        if (!bound) {
            BootMetadata.typeOf(scope, key.name())
                    .filter(type -> !type.contains("<"))
                    .flatMap(scope::find)
                    .ifPresent(type -> convert(
                            "Spring Boot",
                            text,
                            new BoundProperty(
                                    Reflect.get(springClass("core.ResolvableType"), "forClass", type), null)));
        }
        BootKeys.checkBeyondType(spring, key.name(), text);
    }

    private void checkCycle(String text) {
        if (RelaxedNames.placeholdersIn(text).stream().anyMatch(key.context().spellingsOf(key.name())::contains)) {
            throw new CatbellException("Its placeholder leads back to the key itself.");
        }
    }

    private @Nullable Object convert(String holder, String text, BoundProperty property) {
        Optional<Object> converter = spring.bean(BINDER)
                // Since Spring Boot 3, the singleton is the binder's factory.
                .map(made -> Reflect.get(spring.context(), "getBean", BINDER))
                .map(binder -> Reflect.callNonPublic(binder, "getBinder"))
                .map(binder -> Reflect.field(binder, "bindConverter"));
        if (converter.isEmpty()) {
            return text;
        }
        try {
            Method convert = converter
                    .get()
                    .getClass()
                    .getDeclaredMethod("convert", Object.class, springClass("core.ResolvableType"), Annotation[].class);
            convert.setAccessible(true);
            return convert.invoke(converter.get(), text, property.type(), property.annotations());
        } catch (InvocationTargetException e) {
            throw misfit(holder, property.raw(), property.type().toString());
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    private void validate(ValueHolders.Holder holder, Object binding, BoundProperty property, @Nullable Object value) {
        Field field = property.field();
        Object target = Reflect.get(binding, "asBindTarget");
        Optional<Class<?>> validation = Stream.of(property.annotations())
                .flatMap(annotation -> Stream.of(annotation.annotationType().getAnnotations()))
                .map(meta -> meta.annotationType().getName())
                .filter(name -> name.endsWith(".validation.Constraint"))
                .findFirst()
                .flatMap(name -> scope.find(name.replace("Constraint", "Validation")));
        if (field == null
                || validation.isEmpty()
                || Reflect.call(target, "getAnnotation", springClass("validation.annotation.Validated")) == null) {
            return;
        }
        Object factory = Reflect.get(validation.get(), "buildDefaultValidatorFactory");
        try {
            Object violations = Reflect.call(
                    Reflect.get(factory, "getValidator"),
                    "validateValue",
                    field.getDeclaringClass(),
                    field.getName(),
                    value,
                    new Class<?>[0]);
            Optional<Object> first = Reflect.items(violations).stream().findFirst();
            if (first.isPresent()) {
                String message = String.valueOf(Reflect.text(first.get(), "getMessage"));
                boolean repeats = Secrets.isSecretKey(key.name()) && message.contains(String.valueOf(value));
                throw new CatbellException(holder.label() + " finds it invalid"
                        + (repeats ? "." : " (" + Secrets.maskInside(message) + ")."));
            }
        } finally {
            Reflect.call(factory, "close");
        }
    }

    private void checkPlaceholders(ValueHolders.Holder holder) {
        Object factory = ValueHolders.factory(spring);
        List<PlaceholderPoint> points = ValueHolders.bean(spring, holder)
                .map(bean -> PlaceholderPoint.of(factory, holder.bean(), bean))
                .orElse(List.of());
        for (PlaceholderPoint point : points) {
            String text = resolve(point.text());
            String present = key.store().resolve(point.text());
            if (text.equals(present) || present.contains("${")) {
                continue;
            }
            if (text.contains("${")) {
                throw new CatbellException(holder.label() + " would be left with a placeholder that nothing defines.");
            }
            // An expression is the application's code, which is not run on trial.
            if (!text.contains("#{")) {
                checkPoint(holder, factory, point, text);
            }
        }
    }

    private void checkPoint(ValueHolders.Holder holder, Object factory, PlaceholderPoint point, String text) {
        if (point.annotation().equals("Scheduled")) {
            checkSchedule(holder, point.attribute(), text);
            return;
        }
        Object target = point.member() instanceof Executable member && member.getParameterCount() > 0
                ? Reflect.get(
                        springClass("core.MethodParameter"), "forExecutable", member, Math.max(0, point.parameter()))
                : point.member();
        if (!point.annotation().equals("Value") || target instanceof Class<?> || target instanceof Executable) {
            return;
        }
        Class<?> type =
                target instanceof Field field ? field.getType() : (Class<?>) Reflect.get(target, "getParameterType");
        if (type.getName().startsWith("org.springframework.beans.")) {
            // A provider, which converts when it is asked.
            return;
        }
        try {
            Reflect.call(Reflect.get(factory, "getTypeConverter"), "convertIfNecessary", text, type, target);
        } catch (IllegalStateException e) {
            throw e.getCause() == null ? e : misfit(holder.label(), type, type.getName());
        }
    }

    private void checkSchedule(ValueHolders.Holder holder, String attribute, String text) {
        if (attribute.equals("cron") && !text.equals("-")) {
            Optional<Class<?>> cron = scope.find("org.springframework.scheduling.support.CronExpression");
            if (cron.isPresent() && !Reflect.is(cron.get(), "isValidExpression", text)) {
                throw new CatbellException(holder.label() + " takes a cron expression of six fields.");
            }
        } else if (attribute.endsWith("String")) {
            // Spring 6.2 began to accept units.
            boolean units = scope.find("org.springframework.format.annotation.DurationFormat")
                    .isPresent();
            if (!text.matches("(?i)-?\\d+|-?P[\\d.TDHMS]+" + (units ? "|(\\d+(ns|us|ms|s|m|h|d) ?)+" : ""))) {
                throw new CatbellException(holder.label() + " takes a number, or a duration such as PT30S.");
            }
        }
    }

    private String resolve(String text) {
        return PlaceholderResolution.of(scope, text, lookUp, (name, value) -> false)
                .value();
    }

    private Class<?> springClass(String name) {
        return scope.find("org.springframework." + name).orElseThrow();
    }

    private static CatbellException misfit(String holder, Class<?> type, String name) {
        Object[] constants = type.getEnumConstants();
        return new CatbellException(holder + " takes "
                + (constants != null && constants.length <= MOST_CHOICES
                        ? "one of "
                                + Stream.of(constants)
                                        .map(any -> ((Enum<?>) any).name())
                                        .collect(Collectors.joining(", "))
                        : "a value of the type " + name.replaceAll("[\\w.]+[.$]", ""))
                + ".");
    }
}
