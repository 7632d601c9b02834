package dev.prevet.processor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.prevet.report.Audit;
import dev.prevet.report.Condition;
import dev.prevet.report.Entry;
import dev.prevet.report.Report;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Drives access.html in headless Chromium. It is skipped where there is none, unless -Dprevet.browser=required. */
class ReportPageTest {
    private static ChromeDriver browser;

    @TempDir
    Path directory;

    private static Optional<File> onPath(String... names) {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
                .flatMap(entry -> Stream.of(names).map(name -> new File(entry, name)))
                .filter(File::canExecute)
                .findFirst();
    }

    @BeforeAll
    static void startBrowser() {
        Optional<File> chromium = onPath("chromium", "chromium-browser", "google-chrome");
        Optional<File> driver = onPath("chromedriver");
        if (chromium.isEmpty() || driver.isEmpty()) {
            String reason = "The tests of the report page are skipped: chromium and chromedriver are not on the PATH.";
            assertThat(System.getProperty("prevet.browser")).as(reason).isNotEqualTo("required");
            System.out.println(reason);
            Assumptions.abort(reason);
        }
        ChromeOptions options = new ChromeOptions()
                .setBinary(chromium.get())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(driver.get())
                        .build(),
                options);
        browser.manage().window().setSize(new Dimension(1400, 1000));
    }

    @AfterAll
    static void stopBrowser() {
        if (browser != null) {
            browser.quit();
        }
    }

    private void open(String source) throws IOException {
        browser.get(Files.writeString(directory.resolve("access.html"), ReportTest.file(source, "access.html"))
                .toUri()
                .toString());
    }

    private static List<String> texts(String selector) {
        return browser.findElements(By.cssSelector(selector)).stream()
                .map(WebElement::getText)
                .toList();
    }

    private static List<String> rows() {
        return texts("#routes tbody th code, #methods tbody th code");
    }

    /** An audit of 2,500 routes, each of which but the first needs one of 1,000 permissions. */
    private void openAudit() throws IOException {
        List<Entry> entries = IntStream.range(0, 2_500)
                .mapToObj(i -> {
                    Condition condition = i == 0
                            ? Condition.constant(true)
                            : Condition.allOf(List.of(
                                    Condition.ANONYMOUS.not(), Condition.named("@acl.has('doc:" + i % 1_000 + "')")));
                    return new Entry(
                            "shop.Docs",
                            "m" + i + "()",
                            List.of(new Entry.Route("GET", "/docs/" + i)),
                            List.of(),
                            Entry.Access.of(condition, List.of()),
                            List.of(),
                            condition,
                            List.of(),
                            List.of(),
                            List.of());
                })
                .toList();
        openAudit(entries);
    }

    private void openAudit(List<Entry> entries) throws IOException {
        Audit.LikelyHole hole = new Audit.LikelyHole(
                "missing-rule GET /docs/0",
                List.of("GET /docs/0"),
                "It has no rule.",
                "anyone",
                List.of(new Audit.Sibling("GET /docs/1", "doc:1")),
                "give it one.",
                "say so.");
        Report report = Report.ofAudit(
                entries,
                "manager",
                List.of(new Entry.Note("unused-pattern /old/**", "warning", "It matches no route.")),
                new Audit(
                        "library",
                        List.of("cloud", "eu"),
                        "9.9",
                        "Prevet knows 1 of 2.",
                        List.of("the checker @acl.has"),
                        List.of(hole)));
        browser.get(Files.writeString(directory.resolve("access.html"), report.html())
                .toUri()
                .toString());
    }

    @Test
    void searchNarrowsTheTableAndTheMatrix() throws IOException {
        open(ReportTest.SOURCE);
        assertThat(texts("h2")).contains("Routes", "Other secured methods");

        browser.findElement(By.id("search")).sendKeys("role_admin /api/orders/{id}");

        assertThat(rows()).containsExactly("DELETE /api/orders/{id}", "GET /api/orders/{id}");
        assertThat(texts("#matrix thead th"))
                .containsExactly("Route or method", "ROLE_ADMIN", "ROLE_USER", "None of these");
        assertThat(texts("#matrix td")).containsExactly("granted", "denied", "denied", "depends", "depends", "denied");
    }

    @Test
    void routeWithNoMethodRuleIsNotCalledGranted() throws IOException {
        open(ReportTest.SOURCE);

        browser.findElement(By.id("search")).sendKeys("orders.index");

        assertThat(texts("td.verdict")).isNotEmpty().containsOnly("no method rule");
    }

    @Test
    void auditShowsOpenRoutesAndFindingsFirst() throws IOException {
        openAudit();
        assertThat(texts("#findings li")).containsExactly("unused-pattern /old/** It matches no route.");
        assertThat(texts("#status")).containsExactly("2500 of 2500, 100 shown");

        browser.findElement(By.id("open")).click();

        assertThat(texts("#routes tr.open th code")).containsExactly("GET /docs/0");
        assertThat(texts("#routes td.verdict")).containsExactly("open");
        assertThat(texts("#routes .granted")).isEmpty();
    }

    @Test
    void auditShowsLikelyHolesFirstAndBesideTheirSiblings() throws IOException {
        openAudit();

        assertThat(texts("h2")).startsWith("Likely holes", "Findings", "What the audit could not see");
        assertThat(texts(".hole h3")).containsExactly("missing-rule GET /docs/0");
        assertThat(texts(".hole tr")).containsExactly("GET /docs/1 doc:1");
    }

    @Test
    void auditSaysWhatItReadAndWhatItCouldNotSee() throws IOException {
        openAudit();
        browser.findElement(By.cssSelector("#unseen summary")).click();

        assertThat(texts("#about")).containsExactly("library, with the profiles cloud, eu, as read by Prevet 9.9");
        assertThat(texts("#unseen li")).containsExactly("the checker @acl.has");
    }

    private static Entry openRoute(Entry.Route route, List<String> decidedBy, List<String> guards) {
        Condition anyone = Condition.constant(true);
        return new Entry(
                "shop.Docs",
                "m()",
                List.of(route),
                List.of(),
                Entry.Access.of(anyone, List.of()),
                List.of(),
                anyone,
                decidedBy,
                List.of(),
                guards);
    }

    @Test
    void auditTellsVariantsFiltersAndGuardsFromPlainOpenRoutes() throws IOException {
        openAudit(List.of(
                openRoute(new Entry.Route("GET", "/a", "produces text/html"), List.of(), List.of()),
                openRoute(new Entry.Route("GET", "/b"), List.of("@PostFilter: filterObject.public"), List.of()),
                openRoute(new Entry.Route("GET", "/c"), List.of(), List.of("Docs.checkKey"))));

        assertThat(texts("#routes tbody th").get(0)).contains("for produces text/html");
        assertThat(texts("#routes .filtered"))
                .containsExactly("but it gives only the elements where filterObject.public");
        assertThat(texts("#routes td.verdict")).containsExactly("open", "open", "depends");
    }

    @Test
    void auditTellsWhatACallerWithOnePermissionCanDo() throws IOException {
        openAudit();

        browser.findElement(By.id("grant")).sendKeys("doc:7", Keys.ENTER);

        assertThat(rows()).containsExactly("GET /docs/0", "GET /docs/1007", "GET /docs/2007", "GET /docs/7");
        assertThat(texts("#routes tbody tr:last-child td.verdict")).containsExactly("denied", "granted");
    }

    @Test
    void clickOnAPermissionShowsTheRoutesThatNameIt() throws IOException {
        openAudit();

        browser.findElement(By.cssSelector("#routes .chip")).click();

        assertThat(rows()).containsExactly("GET /docs/1", "GET /docs/1001", "GET /docs/2001");
    }

    @Test
    void filterAndSortWorkByKeyboard() throws IOException {
        open(ReportTest.SOURCE);

        browser.findElement(By.id("search")).sendKeys(Keys.TAB);
        browser.switchTo().activeElement().sendKeys(Keys.SPACE);
        assertThat(rows()).isNotEmpty().allMatch(route -> route.startsWith("ANY "));

        browser.switchTo().activeElement().sendKeys(Keys.SPACE);
        List<String> ascending = new ArrayList<>(texts("#routes tbody th code"));
        browser.findElement(By.cssSelector("#routes thead button")).sendKeys(Keys.ENTER);
        Collections.reverse(ascending);
        assertThat(texts("#routes tbody th code")).hasSizeGreaterThan(2).isEqualTo(ascending);
    }

    @Test
    void markupInARoleNameStaysText() throws IOException {
        open(ReportTest.SOURCE);

        assertThat(texts("#matrix thead th")).contains(ReportTest.MARKUP);
        assertThat(browser.findElements(By.tagName("img"))).isEmpty();
        assertThat(browser.getTitle()).isEqualTo("Who can call what");
        assertThat(texts("main"))
                .singleElement()
                .asString()
                .contains("URL rules and role hierarchies are not part of the matrix");
    }

    @Test
    void fiveThousandMethodsAreShownAPageAtATime() throws IOException {
        open(IntStream.range(0, 5_000)
                .mapToObj(i -> (i % 50 == 0 ? "} class S" + i + " {" : "") + " @Secured(\"ROLE_R" + i
                        + "\") public void m" + i + "() {}")
                .collect(Collectors.joining("\n", "class Start {", "}")));
        assertThat(texts("#status")).containsExactly("5000 of 5000, 100 shown");

        browser.findElement(By.id("search")).sendKeys("role_r4999");

        assertThat(rows()).containsExactly("S4950.m4999()");
    }
}
