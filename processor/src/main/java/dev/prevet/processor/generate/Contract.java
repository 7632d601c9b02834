package dev.prevet.processor.generate;

import dev.prevet.processor.model.Model;
import java.util.Set;
import javax.lang.model.element.TypeElement;

/** The names that generated code shares with the runtime, on which the processor does not depend. */
public final class Contract {
    static final int FORMAT = 2;
    static final String SUFFIX = "_SecurityMetadata";
    static final String ELEMENT = "element";

    private static final String PACKAGE = "dev.prevet.runtime.generated";
    static final TypeName METADATA = new TypeName(PACKAGE, "GeneratedMetadata", "");
    static final TypeName METADATA_SOURCE = new TypeName(PACKAGE + ".voter", "GeneratedMetadataSource", "");
    static final TypeName RULE_TABLE = new TypeName(PACKAGE, "RuleTable", "");
    static final TypeName CALLER = new TypeName(PACKAGE, "Caller", "");
    static final TypeName MEMBER = new TypeName(PACKAGE, "Member", "");
    static final TypeName DYNAMIC_MEMBER = new TypeName(PACKAGE, "DynamicMember", "");
    static final TypeName SPEL = new TypeName(PACKAGE, "Spel", "");
    static final TypeName OBJECT = TypeName.of(Object.class);
    static final TypeName OVERRIDE = TypeName.of(Override.class);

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
        return model.isVisibleFrom(type, METADATA.qualified());
    }
}
