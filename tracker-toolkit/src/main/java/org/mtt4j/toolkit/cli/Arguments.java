package org.mtt4j.toolkit.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The words after a command. They are few and plain, and a parsing library would double the time that a small run
 * takes.
 *
 * @param operands the words that are no options
 * @param options each option's values in order, by its name without the dashes
 */
record Arguments(List<String> operands, Map<String, List<String>> options) {
    /** Takes {@code --name value} and {@code --name=value}; after {@code --} all words are operands. */
    static Arguments parse(Verb verb, List<String> words) {
        Map<String, Verb.Option> known = verb.options();
        Arguments parsed = new Arguments(new ArrayList<>(), new HashMap<>());
        for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
            String word = rest.next();
            if (word.equals("--")) {
                rest.forEachRemaining(parsed.operands::add);
            } else if (!word.startsWith("-") || word.equals("-")) {
                parsed.operands.add(word);
            } else {
                int equals = word.indexOf('=');
                String spelled = equals < 0 ? word : word.substring(0, equals);
                Verb.Option option = word.startsWith("--") ? known.get(spelled.substring(2)) : null;
                if (option == null) {
                    throw misuse(verb, "Unknown option: '" + spelled + "'");
                }
                if (equals < 0 && !option.label().isEmpty() && !rest.hasNext()) {
                    throw misuse(verb, spelled + " needs its " + option.label());
                }
                parsed.options
                        .computeIfAbsent(spelled.substring(2), unused -> new ArrayList<>())
                        .add(
                                equals >= 0
                                        ? word.substring(equals + 1)
                                        : option.label().isEmpty() ? "true" : rest.next());
            }
        }
        if (parsed.operands.isEmpty()
                || (parsed.operands.size() > 1 && !verb.operand().endsWith("..."))) {
            throw misuse(verb, "give one " + verb.operand().replace("...", " or more"));
        }
        String required = verb == Verb.SCORE ? "truth" : verb == Verb.SIMULATE ? "out" : "";
        if (!required.isEmpty() && !parsed.options.containsKey(required)) {
            throw misuse(verb, "--" + required + " is required");
        }
        return parsed;
    }

    private static IllegalArgumentException misuse(Verb verb, String problem) {
        return new IllegalArgumentException(problem + " (see: tracker " + verb.word() + " --help)");
    }

    /** The last value, since a later option beats an earlier one. */
    Optional<String> value(String name) {
        List<String> values = options.get(name);
        return values == null ? Optional.empty() : Optional.of(values.get(values.size() - 1));
    }

    Optional<Path> path(String name) {
        return value(name).map(Path::of);
    }
}
