package dev.prevet.parity.harness;

import org.springframework.aop.config.AopConfigUtils;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;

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
