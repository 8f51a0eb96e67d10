package dev.catbell.occ.converters;

import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;

/** Makes a target and runs its populators on it, in order. Its two properties are those of SAP's converter. */
public final class PopulatingConverter<S, T> implements Populator<S, T> {
    private @Nullable Constructor<T> constructor;
    private List<TimedPopulator<S, T>> populators = List.of();

    /** Sets the class to make, which needs a constructor without arguments. */
    public void setTargetClass(Class<T> targetClass) {
        try {
            constructor = targetClass.getDeclaredConstructor();
        } catch (NoSuchMethodException e) {
            throw new IllegalArgumentException(
                    "A converter cannot make a " + targetClass.getName() + ". Give it a constructor without arguments.",
                    e);
        }
    }

    /** Sets the populators. One that is listed twice runs once. */
    public void setPopulators(List<? extends Populator<? super S, ? super T>> inOrder) {
        List<TimedPopulator<S, T>> timed = new ArrayList<>();
        inOrder.stream().distinct().forEach(populator -> timed.add(new TimedPopulator<>(populator, "", timed.size())));
        populators = List.copyOf(timed);
    }

    /** A new, populated target. */
    public T convert(S source) {
        if (constructor == null) {
            throw new IllegalStateException("This converter has no target class. Call setTargetClass first.");
        }
        T target = BeanUtils.instantiateClass(constructor);
        populate(source, target);
        return target;
    }

    /** One target for each source, in the same order. */
    public List<T> convertAll(Collection<? extends S> sources) {
        return sources.stream().map(this::convert).toList();
    }

    @Override
    public void populate(S source, T target) {
        populators.forEach(populator -> populator.populate(source, target));
    }

    List<TimedPopulator<S, T>> timedPopulators() {
        return populators;
    }
}
