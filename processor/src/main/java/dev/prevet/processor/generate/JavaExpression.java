package dev.prevet.processor.generate;

import com.palantir.javapoet.CodeBlock;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/**
 * A Java expression.
 *
 * @param type its erased static type, which the generated class can name
 */
record JavaExpression(CodeBlock code, TypeMirror type, Binds binds) {
    /** How tightly an expression holds together, from most to least. */
    enum Binds {
        ATOM,
        ARITHMETIC,
        RELATION,
        LOGIC
    }

    static JavaExpression atom(TypeMirror type, String format, Object... arguments) {
        return new JavaExpression(CodeBlock.of(format, arguments), type, Binds.ATOM);
    }

    /** The code, in brackets unless it binds at least as tightly as asked. */
    CodeBlock within(Binds loosest) {
        return binds.compareTo(loosest) <= 0 ? code : CodeBlock.of("($L)", code);
    }

    boolean is(TypeKind kind) {
        return type.getKind() == kind;
    }

    boolean isNumeric() {
        return type.getKind().isPrimitive() && !is(TypeKind.BOOLEAN) && !is(TypeKind.CHAR);
    }
}
