package dev.prevet.audit.internal.spring;

import dev.prevet.audit.internal.beans.Beans;
import dev.prevet.audit.internal.code.Classes;
import dev.prevet.audit.internal.logic.Access;
import dev.prevet.audit.internal.logic.Logic;
import dev.prevet.audit.internal.print.Deciders;
import dev.prevet.audit.internal.print.Fingerprints;
import dev.prevet.audit.internal.print.Names;
import java.util.function.Supplier;
import org.apache.commons.logging.LogFactory;

/**
 * The readers of one audit, which share its variables and its names for what cannot be read.
 *
 * @param formatOne whether they read only what a lock of format 1 knew, and name it as that did
 */
public record Readers(
        Logic logic,
        boolean formatOne,
        Beans beans,
        Deciders deciders,
        Names names,
        Managers managers,
        Expressions expressions,
        Voters voters) {
    public static Readers of(Logic logic, Beans beans, Classes classes, boolean formatOne) {
        Deciders deciders = new Deciders(new Fingerprints(beans, classes));
        Names names = formatOne ? new OpaqueNames() : deciders;
        CallerTests tests = new CallerTests(logic, names);
        Managers managers = new Managers(logic, names, tests, formatOne);
        Expressions expressions =
                new Expressions(logic, names, tests, managers, formatOne ? null : new Checkers(beans, deciders));
        return new Readers(
                logic,
                formatOne,
                beans,
                deciders,
                names,
                managers,
                expressions,
                new Voters(logic, names, tests, expressions));
    }

    public Fingerprints prints() {
        return deciders.prints();
    }

    /** What cannot be read is unknown, and never open or closed. */
    public Access orUnknown(String subject, Supplier<Access> reading) {
        try {
            return reading.get();
        } catch (RuntimeException | LinkageError failure) {
            return unread(subject, failure);
        }
    }

    public Access unread(String subject, Throwable failure) {
        LogFactory.getLog("dev.prevet.audit").debug("Cannot read " + subject, failure);
        return logic.unread(subject + Deciders.UNREAD);
    }
}
