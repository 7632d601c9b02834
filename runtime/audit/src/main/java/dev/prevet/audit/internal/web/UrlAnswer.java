package dev.prevet.audit.internal.web;

import dev.prevet.audit.internal.logic.Access;
import dev.prevet.audit.internal.logic.Login;

/**
 * What the filter chains do with a request.
 *
 * @param covered false if there may be no chain for it
 * @param rule the rules that may decide, in words
 * @param catchAll whether it is decided by a rule for any request, or by none
 */
public record UrlAnswer(Access access, Login login, boolean covered, String rule, boolean catchAll) {}
