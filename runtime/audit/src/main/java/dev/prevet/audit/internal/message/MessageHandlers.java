package dev.prevet.audit.internal.message;

import dev.prevet.audit.internal.method.Guard;
import dev.prevet.audit.internal.method.Guards;
import dev.prevet.audit.internal.method.Handler;
import dev.prevet.audit.internal.method.Parameters;
import dev.prevet.audit.internal.method.Reach;
import dev.prevet.audit.internal.spring.Readers;
import dev.prevet.audit.internal.spring.SpringMethod;
import java.lang.reflect.Method;
import java.util.List;

/** Reads the handler methods of Spring for GraphQL and of Spring's messaging. Neither library need be there. */
final class MessageHandlers {
    private MessageHandlers() {}

    static Handler read(Object handlerMethod, Readers readers, Guards guards, Reach reach) {
        Object given = SpringMethod.GET_BEAN.result(handlerMethod);
        Object bean = given instanceof String name
                ? readers.beans().named(name)
                : readers.beans().real(given);
        Method method = (Method) SpringMethod.GET_METHOD.result(handlerMethod);
        if (bean == null) {
            return Handler.of(
                    guards.unknown(method.getDeclaringClass(), method),
                    Reach.Result.of(readers.logic().constant(true)),
                    null);
        }
        Guard guard = guards.of(bean, method);
        Parameters parameters = new Parameters(guard.method(), readers.prints().classes());
        return Handler.of(guard, reach.from(bean, guard, parameters::isCaller, List::of), parameters);
    }
}
