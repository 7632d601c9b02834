package dev.prevet.processor.read;

import dev.prevet.processor.finding.Message;
import dev.prevet.processor.finding.Problem;
import dev.prevet.processor.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** The types that the options name. */
public final class OptionTypes {
    private final Model model;
    private final Options options;

    OptionTypes(Model model, Options options) {
        this.model = model;
        this.options = options;
    }

    /** The type that an option names, if it is given and found. */
    public @Nullable TypeMirror namedBy(String option) {
        List<String> names = options.list(option);
        TypeElement type = names.size() == 1 ? model.findBinary(names.get(0)) : null;
        return type == null ? null : model.types().erasure(type.asType());
    }

    /** The variables that the application's handler adds. Their type is empty where it is not given. */
    public Map<String, Optional<TypeElement>> variables() {
        Map<String, Optional<TypeElement>> variables = new TreeMap<>();
        options.typedNames(Options.VARIABLES)
                .forEach((name, type) -> variables.put(name, Optional.ofNullable(model.findBinary(type))));
        return variables;
    }

    /** Options often stand in a parent build, whose modules do not all see the types, so these are only warnings. */
    public List<Problem> unknown() {
        List<Problem> problems = new ArrayList<>();
        for (String option : List.of(
                Options.PRINCIPAL,
                Options.AUTHENTICATION,
                Options.ROOT,
                Options.ROLES,
                Options.AUTHORITIES,
                Options.BEANS,
                Options.VARIABLES)) {
            boolean named = option.equals(Options.BEANS) || option.equals(Options.VARIABLES);
            for (String type : named ? options.typedNames(option).values() : options.list(option)) {
                if (!type.isEmpty() && model.findBinary(type) == null) {
                    problems.add(Message.NO_OPTION_TYPE.with(option, type).probableIf(true));
                }
            }
        }
        return problems;
    }
}
