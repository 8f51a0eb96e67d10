package dev.catbell.client.config;

import dev.catbell.common.CatbellException;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Spring's expressions over profiles, such as {@code prod & (eu | !cloud)}. A comma also means "or". */
final class ProfileExpression {
    private static final Pattern TOKEN = Pattern.compile("[()&|!,]|[^()&|!,\\s]++");
    private static final int MOST_TOKENS = 500;

    private final Deque<String> tokens;
    private final Collection<String> active;

    private ProfileExpression(String text, Collection<String> active) {
        tokens =
                TOKEN.matcher(text).results().map(MatchResult::group).collect(Collectors.toCollection(ArrayDeque::new));
        this.active = active;
    }

    /**
     * Whether an expression holds.
     *
     * @throws CatbellException if it is none
     */
    static boolean holds(String text, Collection<String> active) {
        ProfileExpression expression = new ProfileExpression(text, active);
        boolean holds = expression.tokens.size() <= MOST_TOKENS && expression.anyOf();
        if (!expression.tokens.isEmpty()) {
            throw malformed();
        }
        return holds;
    }

    private boolean anyOf() {
        boolean holds = allOf();
        while (take("|") || take(",")) {
            holds |= allOf();
        }
        return holds;
    }

    private boolean allOf() {
        boolean holds = operand();
        while (take("&")) {
            holds &= operand();
        }
        return holds;
    }

    private boolean operand() {
        if (take("!")) {
            return !operand();
        }
        if (take("(")) {
            boolean holds = anyOf();
            if (!take(")")) {
                throw malformed();
            }
            return holds;
        }
        String name = tokens.poll();
        if (name == null || ")&|,".contains(name)) {
            throw malformed();
        }
        return active.contains(name);
    }

    private boolean take(String token) {
        return token.equals(tokens.peek()) && tokens.poll() != null;
    }

    private static CatbellException malformed() {
        return new CatbellException("A spring.config.activate.on-profile in the file is no profile expression."
                + " Check its brackets and operators.");
    }
}
