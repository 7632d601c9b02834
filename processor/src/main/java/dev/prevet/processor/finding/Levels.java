package dev.prevet.processor.finding;

import dev.prevet.processor.model.AnnotationUse;
import dev.prevet.processor.model.Unresolved;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.Element;

/** The level of each check, after the options and {@code @SuppressWarnings}. */
public final class Levels {
    public static final String ALL = "all";
    public static final String SUPPRESSION_PREFIX = "prevet:";

    private final Map<String, Level> chosen;

    /** The keys are check names and {@link #ALL}. */
    public Levels(Map<String, Level> chosen) {
        this.chosen = Map.copyOf(chosen);
    }

    /** A check that is off by default runs only where it is named. */
    public Level of(Check check) {
        Level forAll = check.level() == Level.OFF ? Level.OFF : chosen.getOrDefault(ALL, check.level());
        return chosen.getOrDefault(check.id(), forAll);
    }

    public Level of(Finding finding) {
        Check check = finding.problem().check();
        for (Element concerned : finding.concerns()) {
            for (Element scope = concerned; scope != null; scope = scope.getEnclosingElement()) {
                List<String> suppressed = suppressedOn(scope);
                if (suppressed.contains(check.id()) || suppressed.contains(ALL)) {
                    return Level.OFF;
                }
            }
        }
        Level level = of(check);
        boolean raised = chosen.getOrDefault(check.id(), chosen.get(ALL)) == Level.ERROR;
        return level == Level.ERROR && finding.problem().probable() && !raised ? Level.WARNING : level;
    }

    /** The names after {@code prevet:} in the element's own {@code @SuppressWarnings}. */
    public static List<String> suppressedOn(Element element) {
        AnnotationUse suppression = AnnotationUse.on(element, "java.lang.SuppressWarnings");
        if (suppression == null) {
            return List.of();
        }
        try {
            return AnnotationUse.texts(suppression.declared("value")).stream()
                    .filter(name -> name.startsWith(SUPPRESSION_PREFIX))
                    .map(name -> name.substring(SUPPRESSION_PREFIX.length()))
                    .toList();
        } catch (Unresolved reportedByJavac) {
            return List.of();
        }
    }
}
