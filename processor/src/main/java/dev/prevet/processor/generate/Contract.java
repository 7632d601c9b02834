package dev.prevet.processor.generate;

import com.palantir.javapoet.ClassName;

/** The runtime's types that generated code uses. The processor does not depend on the runtime. */
final class Contract {
    static final int FORMAT = 2;
    static final String SUFFIX = "_SecurityMetadata";

    static final String ELEMENT = "element";

    private static final String PACKAGE = "dev.prevet.runtime.generated";

    static final ClassName METADATA = ClassName.get(PACKAGE, "GeneratedMetadata");
    static final ClassName METADATA_SOURCE = ClassName.get(PACKAGE + ".voter", "GeneratedMetadataSource");
    static final ClassName RULE_TABLE = ClassName.get(PACKAGE, "RuleTable");
    static final ClassName CALLER = ClassName.get(PACKAGE, "Caller");
    static final ClassName MEMBER = ClassName.get(PACKAGE, "Member");
    static final ClassName SPEL = ClassName.get(PACKAGE, "Spel");

    private Contract() {}
}
