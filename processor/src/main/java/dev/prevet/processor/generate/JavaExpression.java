package dev.prevet.processor.generate;

import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/**
 * A Java expression.
 *
 * @param type its erased static type, which the generated class can name
 */
record JavaExpression(Code code, TypeMirror type, Binds binds) {
    /** How tightly an expression holds together, from most to least. */
    enum Binds {
        ATOM,
        ARITHMETIC,
        RELATION,
        LOGIC
    }

    static JavaExpression atom(TypeMirror type, String format, Object... arguments) {
        return new JavaExpression(Code.of(format, arguments), type, Binds.ATOM);
    }

    /** The code, in brackets unless it binds at least as tightly as asked. */
    Code within(Binds loosest) {
        return binds.compareTo(loosest) <= 0 ? code : Code.of("($)", code);
    }

    boolean is(TypeKind kind) {
        return type.getKind() == kind;
    }

    boolean isNumeric() {
        return type.getKind().isPrimitive() && !is(TypeKind.BOOLEAN) && !is(TypeKind.CHAR);
    }
}
