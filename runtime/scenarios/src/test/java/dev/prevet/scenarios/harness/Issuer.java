package dev.prevet.scenarios.harness;

import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.NoSuchAlgorithmException;
import java.security.interfaces.RSAPrivateKey;
import java.security.interfaces.RSAPublicKey;
import java.util.Base64;
import java.util.Map;
import org.springframework.security.oauth2.jwt.JwtClaimsSet;
import org.springframework.security.oauth2.jwt.JwtEncoderParameters;
import org.springframework.security.oauth2.jwt.NimbusJwtEncoder;

/** Signs tokens with a key that lives as long as the JVM, so that no application asks a server for one. */
final class Issuer {
    static final String SUBJECT = "partner";
    private static final KeyPair KEYS = generate();

    private Issuer() {}

    private static KeyPair generate() {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
            generator.initialize(2048);
            return generator.generateKeyPair();
        } catch (NoSuchAlgorithmException everyJdkHasIt) {
            throw new IllegalStateException(everyJdkHasIt);
        }
    }

    static String publicKey() {
        return """
                -----BEGIN PUBLIC KEY-----
                %s
                -----END PUBLIC KEY-----
                """.formatted(Base64.getEncoder().encodeToString(KEYS.getPublic().getEncoded()));
    }

    static String sign(Map<String, String> claims) {
        JwtClaimsSet all = JwtClaimsSet.builder()
                .subject(SUBJECT)
                .claims(each -> each.putAll(claims))
                .build();
        return NimbusJwtEncoder.withKeyPair((RSAPublicKey) KEYS.getPublic(), (RSAPrivateKey) KEYS.getPrivate())
                .build()
                .encode(JwtEncoderParameters.from(all))
                .getTokenValue();
    }
}
