package dev.prevet.processor.check;

import dev.prevet.processor.finding.Check;
import dev.prevet.processor.finding.Problem;
import dev.prevet.processor.logic.RootCalls;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.read.InstalledRelease;
import dev.prevet.processor.read.RuleKind;
import dev.prevet.processor.type.Node;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Checks the literal in a URL rule's {@code hasIpAddress}, without asking any name service. */
public final class AddressCheck implements Inspection {
    private static final Pattern RANGE = Pattern.compile("([^/]*)(?:/(\\d{1,3}))?");
    private static final Pattern VERSION_4 =
            Pattern.compile("((25[0-5]|2[0-4]\\d|[01]?\\d?\\d)\\.){3}(25[0-5]|2[0-4]\\d|[01]?\\d?\\d)");

    private final Model model;

    public AddressCheck(Model model) {
        this.model = model;
    }

    @Override
    public void checkExpression(Node tree, @Nullable RuleKind kind, List<Problem> problems) {
        tree.all().forEach(node -> check(node, problems));
    }

    private void check(Node node, List<Problem> problems) {
        if (node instanceof Node.Call call
                && RootCalls.functionOf(node).equals("hasIpAddress")
                && call.binding() != null
                && call.arguments().size() == 1) {
            Node argument = call.arguments().get(0);
            String address = RootCalls.textOf(argument);
            if (address != null && !isValid(address)) {
                // The JDK also reads short forms such as 10.1, and Security 5 looks host names up.
                boolean lenient = address.matches("\\d{1,3}(\\.\\d{1,3}){0,2}(/\\d{1,2})?")
                        || (InstalledRelease.isSecurity5(model) && address.matches("\\p{Alpha}[\\w.-]*"));
                problems.add(Check.INVALID_IP_ADDRESS
                        .with(address)
                        .at(argument.span())
                        .probableIf(lenient));
            }
        }
    }

    private static boolean isValid(String text) {
        Matcher range = RANGE.matcher(text);
        if (!range.matches()) {
            return false;
        }
        int bits = range.group(2) == null ? 0 : Integer.parseInt(range.group(2));
        return VERSION_4.matcher(range.group(1)).matches() ? bits <= 32 : bits <= 128 && isVersion6(range.group(1));
    }

    private static boolean isVersion6(String address) {
        try {
            return new URI("http://[" + address.replaceAll("^\\[|]$", "") + "]").getHost() != null;
        } catch (URISyntaxException malformed) {
            return false;
        }
    }
}
