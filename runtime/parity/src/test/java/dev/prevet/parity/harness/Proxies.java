package dev.prevet.parity.harness;

import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.aop.config.AopConfigUtils;
/** Chooses the kind of proxy. */
public final class Proxies {
    private Proxies() {}

    public static void choose(AnnotationConfigApplicationContext context, boolean classProxies) {
        if (classProxies) {
            AopConfigUtils.registerAutoProxyCreatorIfNecessary(context);
            AopConfigUtils.forceAutoProxyCreatorToUseClassProxying(context);
        }
    }
}
