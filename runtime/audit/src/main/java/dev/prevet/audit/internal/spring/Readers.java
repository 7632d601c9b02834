package dev.prevet.audit.internal.spring;

import dev.prevet.audit.internal.logic.Access;
import dev.prevet.audit.internal.logic.Logic;
import java.util.function.Supplier;
import org.apache.commons.logging.LogFactory;

/** The readers of one audit, which share its variables and its names for what cannot be read. */
public record Readers(Logic logic, OpaqueNames names, Managers managers, Expressions expressions, Voters voters) {
    public static Readers of(Logic logic) {
        OpaqueNames names = new OpaqueNames();
        CallerTests tests = new CallerTests(logic, names);
        Managers managers = new Managers(logic, names, tests);
        Expressions expressions = new Expressions(logic, names, tests, managers);
        return new Readers(logic, names, managers, expressions, new Voters(logic, names, tests, expressions));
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
        return logic.unread(subject + ", which could not be read");
    }
}
