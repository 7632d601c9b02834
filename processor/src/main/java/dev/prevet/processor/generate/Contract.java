package dev.prevet.processor.generate;

import com.palantir.javapoet.ClassName;
import dev.prevet.processor.model.Model;
import java.util.Set;
import javax.lang.model.element.TypeElement;

/** The names that generated code shares with the runtime, on which the processor does not depend. */
public final class Contract {
    static final int FORMAT = 2;
    static final String SUFFIX = "_SecurityMetadata";
    static final String ELEMENT = "element";

    private static final String PACKAGE = "dev.prevet.runtime.generated";
    static final ClassName METADATA = ClassName.get(PACKAGE, "GeneratedMetadata");
    static final ClassName METADATA_SOURCE = ClassName.get(PACKAGE + ".voter", "GeneratedMetadataSource");
    static final ClassName RULE_TABLE = ClassName.get(PACKAGE, "RuleTable");
    static final ClassName CALLER = ClassName.get(PACKAGE, "Caller");
    static final ClassName MEMBER = ClassName.get(PACKAGE, "Member");
    static final ClassName DYNAMIC_MEMBER = ClassName.get(PACKAGE, "DynamicMember");
    static final ClassName SPEL = ClassName.get(PACKAGE, "Spel");
    static final ClassName OBJECT = ClassName.get(Object.class);
    /** The variables that generated methods have, and the methods that a generated class inherits. */
    static final Set<String> RESERVED = Set.of(
            "caller",
            "target",
            "failure",
            ELEMENT,
            "declare",
            "evaluate",
            "format",
            "fingerprint",
            "getAttributes",
            "getAllConfigAttributes",
            "supports",
            "getClass",
            "hashCode",
            "toString",
            "notifyAll");

    private Contract() {}

    public static boolean isGenerated(TypeElement type) {
        return Model.name(type).endsWith(SUFFIX);
    }

    /** Whether code beside the type can use the runtime. Without it, Prevet only checks. */
    public static boolean hasRuntime(TypeElement type, Model model) {
        return model.isVisibleFrom(type, METADATA.canonicalName());
    }
}
