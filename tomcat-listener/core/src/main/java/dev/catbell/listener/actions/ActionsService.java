package dev.catbell.listener.actions;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.MBeanNames;
import dev.catbell.api.actions.Action;
import dev.catbell.api.actions.ActionsMXBean;
import dev.catbell.common.CatbellException;
import dev.catbell.common.secrets.Secrets;
import dev.catbell.common.text.Spelling;
import dev.catbell.listener.changes.ChangeHistory;
import dev.catbell.listener.host.MBeans;
import dev.catbell.listener.host.ServerLog;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import javax.management.JMException;
import javax.management.JMRuntimeException;
import org.jspecify.annotations.Nullable;

/** {@code catbell:type=Actions}. */
public final class ActionsService implements ActionsMXBean {
    private static final int LONGEST_ANSWER = 1_000_000;

    private final ChangeHistory history;
    private final ServerLog log;

    public ActionsService(ChangeHistory history, ServerLog log) {
        this.history = history;
        this.log = log;
    }

    @Override
    public List<Action> getActions() {
        return all().values().stream().map(CustomAction::describe).toList();
    }

    @Override
    public String run(String name, List<String> fields, String author) {
        Map<String, CustomAction> all = all();
        String wanted = String.valueOf(name).strip();
        CustomAction action = all.get(wanted);
        if (action == null) {
            throw new CatbellException(
                    "This node has no action '" + wanted + "'." + Spelling.didYouMean(wanted, all.keySet()));
        }
        Map<String, String> given = action.fieldsOf(requireNonNullElse(fields, List.of()));
        @Nullable Object[] arguments = action.arguments(given);
        String call = given.entrySet().stream()
                .map(field -> field.getKey() + "=" + Secrets.mask(field.getKey(), field.getValue()) + " ")
                .collect(Collectors.joining());
        try {
            String answer = masked(ActionResultFormatter.of(action.invoke(arguments)), given);
            history.note("action", action.name(), author, call + "→ " + answer);
            return answer;
        } catch (JMException | JMRuntimeException e) {
            Throwable cause = requireNonNullElse(e.getCause(), e);
            String why = masked(requireNonNullElse(cause.getMessage(), cause.toString()), given);
            history.note("action", action.name(), author, call + "failed: " + why);
            String message = action.name() + " failed: " + why;
            throw cause instanceof IllegalArgumentException
                    ? new IllegalArgumentException(message)
                    : new IllegalStateException(message);
        }
    }

    /** By name, in any letter case. Where operations share a name, the later ones are numbered. */
    private Map<String, CustomAction> all() {
        List<CustomAction> found =
                log.gather("read an action", MBeans.names(MBeanNames.ACTIONS_DOMAIN + ":*"), ActionFinder::find);
        found.sort(Comparator.comparing(
                        (CustomAction action) -> action.parameters().size())
                .thenComparing(action -> action.parameters().toString()));
        Map<String, CustomAction> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (CustomAction action : found) {
            String name = action.name();
            for (int number = 2; byName.containsKey(name); number++) {
                name = action.name() + "-" + number;
            }
            byName.put(name, action.renamed(name));
        }
        return byName;
    }

    /** An action may well repeat a secret that it was given. */
    private static String masked(String text, Map<String, String> fields) {
        String masked = text;
        for (Map.Entry<String, String> field : fields.entrySet()) {
            if (Secrets.isSecretKey(field.getKey()) && !field.getValue().isBlank()) {
                masked = masked.replace(field.getValue(), Secrets.MASK);
            }
        }
        masked = Secrets.maskInside(masked);
        return masked.length() > LONGEST_ANSWER ? masked.substring(0, LONGEST_ANSWER) + "…" : masked;
    }
}
