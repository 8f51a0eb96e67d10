package dev.catbell.gui.palette;

import dev.catbell.client.changes.Edit;
import dev.catbell.client.changes.Term;
import dev.catbell.client.nodes.Target;
import dev.catbell.common.CatbellException;
import dev.catbell.common.logging.LogLevel;
import dev.catbell.common.text.Durations;
import dev.catbell.common.text.Spelling;
import dev.catbell.gui.writes.LifetimeChooser;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Reads {@code LEVEL LOGGER}, {@code set KEY=VALUE}, {@code unset KEY}, {@code disable ID} and {@code enable ID}, each
 * followed, in any order, by groups or nodes and by a lifetime.
 *
 * @param groups the groups that may be named
 * @param nodes the nodes that may be named
 */
record InstructionParser(List<String> groups, List<String> nodes) {
    private static final int LONGEST = 4000;
    private static final Pattern WORD = Pattern.compile("(?:\"[^\"]*+\"|[^\\s\"]++)++");
    private static final Set<String> VERBS = Set.of("set", "unset", "disable", "enable");
    private static final Set<String> FILLERS = Set.of("on", "for", "in", "until", "group", "node");

    /**
     * The instruction, or nothing if the text does not begin like one.
     *
     * @throws CatbellException if it begins like one and is not
     */
    Optional<Instruction> parse(String text) {
        String verb = text.strip().split("\\s", 2)[0].toLowerCase(Locale.ROOT);
        if (!VERBS.contains(verb) && LogLevel.tryParse(verb).isEmpty()) {
            return Optional.empty();
        }
        Deque<String> words = wordsOf(text);
        words.poll();
        if (words.isEmpty()) {
            throw new CatbellException("Go on with "
                    + switch (verb) {
                        case "set" -> "KEY=VALUE.";
                        case "unset" -> "a key.";
                        case "disable", "enable" -> "an operation's id.";
                        default -> "a logger or a package.";
                    });
        }
        String subject = words.remove();
        if (verb.equals("disable") || verb.equals("enable")) {
            Rest rest = rest(words, Term.UNTIL_RESTART);
            return Optional.of(new Instruction.Switch(subject, verb.equals("disable"), rest.target(), rest.term()));
        }
        Edit edit =
                switch (verb) {
                    case "set" -> assignment(subject, words);
                    case "unset" -> Edit.config(subject, null);
                    default -> Edit.log(subject, verb);
                };
        Rest rest = rest(words, VERBS.contains(verb) ? Term.UNTIL_RESTART : LifetimeChooser.FOR_LEVELS);
        return Optional.of(new Instruction.Direct(edit, rest.target(), rest.term()));
    }

    private record Rest(Optional<Target> target, Term term) {}

    private static Deque<String> wordsOf(String text) {
        if (text.length() > LONGEST) {
            throw new CatbellException("That is too long for the palette. Use the Config screen.");
        }
        if (text.chars().filter(c -> c == '"').count() % 2 != 0) {
            throw new CatbellException("Close the quote.");
        }
        return WORD.matcher(text)
                .results()
                .map(word -> word.group().replace("\"", ""))
                .collect(Collectors.toCollection(ArrayDeque::new));
    }

    private static Edit assignment(String first, Deque<String> words) {
        int equals = first.indexOf('=');
        if (equals >= 0) {
            return Edit.config(first.substring(0, equals), first.substring(equals + 1));
        }
        if ("=".equals(words.peek())) {
            words.remove();
        }
        if (words.isEmpty()) {
            throw new CatbellException("Go on with a value. Put one with spaces in quotes.");
        }
        return Edit.config(first, words.remove());
    }

    private Rest rest(Deque<String> words, Term usual) {
        Set<String> namedGroups = new LinkedHashSet<>();
        Set<String> namedNodes = new LinkedHashSet<>();
        List<Term> terms = new ArrayList<>();
        boolean all = false;
        for (String word : words.stream()
                .flatMap(word -> Arrays.stream(word.split(",")))
                .filter(word -> !word.isEmpty())
                .toList()) {
            String lower = word.toLowerCase(Locale.ROOT);
            Optional<String> group = among(groups, word);
            Optional<String> node = among(nodes, word);
            if (group.isPresent()) {
                namedGroups.add(group.get());
            } else if (node.isPresent()) {
                namedNodes.add(node.get());
            } else if (lower.equals("all")) {
                all = true;
            } else if (!FILLERS.contains(lower)) {
                terms.add(termOf(lower).orElseThrow(() -> unknown(word)));
            }
        }
        if (terms.size() > 1) {
            throw new CatbellException("Give one lifetime.");
        }
        if (Stream.of(all, !namedGroups.isEmpty(), !namedNodes.isEmpty())
                        .filter(named -> named)
                        .count()
                > 1) {
            throw new CatbellException("Name groups, or nodes, or all.");
        }
        Target target = new Target(List.copyOf(namedGroups), List.copyOf(namedNodes), Target.DEFAULT_TIMEOUT);
        return new Rest(
                all || !target.equals(Target.ALL) ? Optional.of(target) : Optional.empty(),
                terms.isEmpty() ? usual : terms.get(0));
    }

    private static Optional<String> among(List<String> names, String word) {
        return names.stream().filter(word::equalsIgnoreCase).findFirst();
    }

    private static Optional<Term> termOf(String word) {
        return switch (word) {
            case "keep", "undone" -> Optional.of(Term.KEPT);
            case "restart" -> Optional.of(Term.UNTIL_RESTART);
            default -> Durations.tryParse(word).map(Term::of);
        };
    }

    private CatbellException unknown(String word) {
        return new CatbellException("'" + word + "' is no group, node or lifetime (15m, keep, restart)."
                + Spelling.didYouMean(
                        word, Stream.concat(groups.stream(), nodes.stream()).toList()));
    }
}
