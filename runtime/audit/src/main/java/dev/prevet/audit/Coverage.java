package dev.prevet.audit;

import dev.prevet.audit.internal.logic.Escapes;
import dev.prevet.audit.internal.logic.Logic;
import dev.prevet.audit.internal.model.Check;
import dev.prevet.audit.internal.model.Decider;
import dev.prevet.audit.internal.model.Mentions;
import dev.prevet.audit.internal.model.Row;
import dev.prevet.audit.internal.print.Deciders;
import dev.prevet.audit.internal.source.Answer;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How much of an application the audit understands.
 *
 * @param known the entry points whose whole condition is understood
 * @param fingerprinted those whose condition also rests on code that has a fingerprint
 * @param causes for each reason why a condition is not known, how many it holds for
 */
record Coverage(int all, int known, int fingerprinted, Map<String, Integer> causes) {
    static Coverage of(List<Answer> answers, Collection<Decider> deciders) {
        Mentions mentions = new Mentions(deciders.stream().map(Decider::name).toList());
        Map<String, Decider> byName = deciders.stream().collect(Collectors.toMap(Decider::name, Function.identity()));
        Map<String, Integer> causes = new TreeMap<>();
        int known = 0;
        int fingerprinted = 0;
        for (Answer answer : answers) {
            Row row = answer.row();
            List<String> texts = Stream.of(
                            row.conditions().distinct().flatMap(condition -> Logic.textsOf(condition).stream()),
                            row.checks().stream().map(Check::name),
                            answer.entrance().deciding().stream())
                    .flatMap(Function.identity())
                    .toList();
            Set<String> unread = Stream.concat(
                            row.conditions()
                                    .flatMap(condition -> Logic.unknownsOf(condition).stream())
                                    .filter(text -> mentions.in(text).isEmpty()),
                            texts.stream().filter(text -> text.contains(Deciders.UNREAD)))
                    .collect(Collectors.toSet());
            Set<String> printed = texts.stream()
                    .flatMap(text -> mentions.in(text).stream())
                    .map(name ->
                            "the " + Objects.requireNonNull(byName.get(name)).title())
                    .collect(Collectors.toSet());
            (unread.isEmpty() ? printed : unread).forEach(cause -> causes.merge(cause, 1, Integer::sum));
            known += unread.isEmpty() && printed.isEmpty() ? 1 : 0;
            fingerprinted += unread.isEmpty() && !printed.isEmpty() ? 1 : 0;
        }
        return new Coverage(answers.size(), known, fingerprinted, causes);
    }

    @Override
    public String toString() {
        String share = "Prevet knows the condition of " + known + " of " + all + " entry points ("
                + (all == 0 ? 100 : known * 100 / all) + "%).";
        int unread = all - known - fingerprinted;
        return causes.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(main -> share + " Of the rest, " + fingerprinted
                        + " depend on code that it knows by its fingerprint, and " + unread
                        + " on something that it could not read. The main cause, for " + main.getValue() + ", is "
                        + Escapes.escape(main.getKey(), "") + ".")
                .orElse(share);
    }
}
