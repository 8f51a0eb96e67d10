package dev.catbell.client.mbeans.internal;

import dev.catbell.api.actions.Action;
import dev.catbell.api.actions.ActionField;
import dev.catbell.api.mbeans.MBeanAttribute;
import dev.catbell.api.mbeans.MBeanOperation;
import dev.catbell.api.mbeans.MBeanParameter;
import dev.catbell.common.mbeans.MBeanFinder;
import dev.catbell.common.mbeans.MBeanMasks;
import dev.catbell.common.mbeans.TypedText;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Operations and attributes as the forms that custom actions have. */
public final class MBeanForms {
    /** The one field of an attribute's form. */
    public static final String VALUE = "Value";

    private MBeanForms() {}

    /** A field for each parameter, in their order; empty if one of them cannot be typed in. */
    public static Optional<Action> of(MBeanOperation operation) {
        List<ActionField> fields = new ArrayList<>();
        Set<String> names = new HashSet<>();
        for (MBeanParameter parameter : operation.parameters()) {
            String name = !parameter.name().isBlank() && names.add(parameter.name())
                    ? parameter.name()
                    : "argument " + (fields.size() + 1);
            field(
                            name,
                            parameter.type(),
                            parameter.description(),
                            MBeanMasks.isSecretName(name) || MBeanMasks.isSecretName(operation.name()))
                    .ifPresent(fields::add);
        }
        return fields.size() < operation.parameters().size()
                ? Optional.empty()
                : Optional.of(new Action(Signatures.withNames(operation), operation.description(), fields));
    }

    /** One field for the new value; empty if it cannot be typed in. */
    public static Optional<Action> of(String mbean, MBeanAttribute attribute) {
        boolean secret = MBeanMasks.isSecretAttribute(MBeanFinder.parse(mbean), attribute.name());
        return field(VALUE, attribute.type(), attribute.description(), secret)
                .map(field -> new Action(attribute.name(), mbean, List.of(field)));
    }

    /** An empty text and an empty array are values too, so only numbers are required. */
    private static Optional<ActionField> field(String name, String type, String description, boolean secret) {
        return TypedText.syntaxOf(type)
                .map(syntax -> new ActionField(
                        name,
                        description,
                        ActionField.Type.valueOf(syntax.name()),
                        syntax == TypedText.Syntax.INTEGER || syntax == TypedText.Syntax.DECIMAL,
                        List.of(),
                        secret && syntax == TypedText.Syntax.TEXT));
    }
}
