package dev.prevet.audit.internal.method;

import dev.prevet.audit.internal.beans.Beans;
import dev.prevet.audit.internal.code.Classes;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.springframework.aop.SpringProxy;
import org.springframework.context.annotation.ScannedGenericBeanDefinition;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.stereotype.Controller;
import org.springframework.util.ClassUtils;

/** Tells which code is the application's: that around its scanned beans, its controllers and its rules. */
public final class OwnCode {
    /** Libraries whose controllers serve documentation. */
    private static final Pattern LIBRARIES =
            Pattern.compile("(org\\.springdoc|springfox|com\\.github\\.xiaoymin|com\\.scalar)\\..*");

    private OwnCode() {}

    public static Classes of(Beans beans) {
        WrittenRules written = new WrittenRules();
        List<Class<?>> own = new ArrayList<>();
        for (Beans.Entry entry : beans.entries()) {
            Class<?> type = ClassUtils.getUserClass(
                    entry.singleton instanceof SpringProxy proxy ? Guards.typeOf(proxy) : entry.type);
            if (!Classes.isFramework(type)
                    && !LIBRARIES.matcher(type.getName()).matches()
                    && (entry.definition instanceof ScannedGenericBeanDefinition
                            || Classes.isUnpacked(type)
                            || isRoot(type)
                            || written.anyIn(type))) {
                own.add(type);
            }
        }
        return new Classes(beans.loader(), own.stream(), false);
    }

    private static boolean isRoot(Class<?> type) {
        MergedAnnotations annotations = MergedAnnotations.from(type, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY);
        return annotations.isPresent(Controller.class)
                || annotations.isPresent("org.springframework.boot.SpringBootConfiguration");
    }
}
